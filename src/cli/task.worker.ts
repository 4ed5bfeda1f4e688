import { taskApi } from '../workers/tasks.ts';
import { exposeToParent } from './threads.ts';

exposeToParent(taskApi);
