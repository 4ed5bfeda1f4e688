import { movesOf } from '../model/flow.ts';
import type { Problem } from '../model/problem.ts';
import { engine } from '../workers/browserEngine.ts';
import type { Tasks } from '../workers/tasks.ts';
import { nextPaint } from './nextPaint.ts';
import { useWork, type Work } from './work/useWork.ts';

type Input<Name extends keyof Tasks> = Parameters<Tasks[Name]>[0];
type Output<Name extends keyof Tasks> = Awaited<ReturnType<Tasks[Name]>>;

/** Scenarios × periods × moves. An edit would not notice such work ahead of it on its own worker. */
const MOST_LIGHT_STEPS = 100_000;

function isLight(input: unknown): boolean {
  const { problem } = input as { problem?: Problem };
  if (!problem) return false;
  return problem.scenarioCount * problem.decisionCount * movesOf(problem).count <= MOST_LIGHT_STEPS;
}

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
      const run = isLight(asked) ? engine.runAtOnce : engine.runTask;
      return await run(name, asked, { urgent: true });
    },
    { finish: true },
  );
}
