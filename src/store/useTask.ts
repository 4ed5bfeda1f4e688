import type { Problem } from '../model/problem.ts';
import { engine } from '../workers/browserEngine.ts';
import type { Tasks } from '../workers/tasks.ts';
import { nextPaint } from './nextPaint.ts';
import { isSmall } from './problems.ts';
import { useWork, type Work } from './work/useWork.ts';

type Input<Name extends keyof Tasks> = Parameters<Tasks[Name]>[0];
type Output<Name extends keyof Tasks> = Awaited<ReturnType<Tasks[Name]>>;

/** `useWork` for a task that costs about one evaluation. It goes ahead of the analyses. */
export function useTask<Name extends keyof Tasks>(
  name: Name,
  input: Input<Name> | undefined,
): Work<Input<Name>, Output<Name>> {
  return useWork<Input<Name>, Output<Name>>(
    name,
    input,
    async (asked): Promise<Output<Name>> => {
      await nextPaint();
      const { problem } = asked as { problem?: Problem };
      const run = problem && isSmall(problem) ? engine.runAtOnce : engine.runTask;
      return await run(name, asked, { urgent: true });
    },
    { finish: true },
  );
}
