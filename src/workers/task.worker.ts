import { expose } from 'comlink';
import { keepingParts } from './sharing.ts';
import { taskApi } from './tasks.ts';

expose(taskApi, keepingParts());
