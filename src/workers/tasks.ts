import type { analysisTasks } from '../analyze/analysisTasks.ts';
import type { expertTasks } from '../analyze/expert/expertTasks.ts';
import { planTasks } from '../analyze/plan/planTasks.ts';
import type { editorTasks } from './editorTasks.ts';
import { modelTasks } from './modelTasks.ts';

const firstTasks = { ...modelTasks, ...planTasks };

export type Tasks = typeof firstTasks &
  typeof analysisTasks &
  typeof expertTasks &
  typeof editorTasks;

/** The first plan needs none of these, so they load on demand. */
async function laterTasks(): Promise<object> {
  const [analyses, expert, editors] = await Promise.all([
    import('../analyze/analysisTasks.ts'),
    import('../analyze/expert/expertTasks.ts'),
    import('./editorTasks.ts'),
  ]);
  return { ...analyses.analysisTasks, ...expert.expertTasks, ...editors.editorTasks };
}

/** What a task worker exposes. */
export const taskApi = {
  async run(name: string, input: unknown): Promise<unknown> {
    const tasks = name in firstTasks ? firstTasks : await laterTasks();
    return (Reflect.get(tasks, name) as (input: unknown) => unknown)(input);
  },
};
