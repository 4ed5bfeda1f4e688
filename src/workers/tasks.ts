import { analysisTasks } from '../analyze/analysisTasks.ts';
import { expertTasks } from '../analyze/expert/expertTasks.ts';
import { planTasks } from '../analyze/plan/planTasks.ts';
import { runInThread } from '../analyze/runTask.ts';
import { editorTasks } from './editorTasks.ts';
import { modelTasks } from './modelTasks.ts';

const tasks = { ...modelTasks, ...editorTasks, ...planTasks, ...analysisTasks, ...expertTasks };
export type Tasks = typeof tasks;

/** What a task worker exposes. */
export const taskApi = { run: runInThread(tasks) };
