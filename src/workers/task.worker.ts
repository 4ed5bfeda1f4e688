import { expose } from 'comlink';
import { taskApi } from './tasks.ts';

expose(taskApi);
