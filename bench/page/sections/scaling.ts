import { updateRecipe } from '../../../src/model/edits/whatIf.ts';
import { CHRONIC_CARE_AS_PUBLISHED } from '../../../src/model/examples/chronicCare.ts';
import { DIABETES_SERVICE } from '../../../src/model/examples/diabetesService.ts';
import { compileProblem } from '../../../src/model/problem.ts';
import type { Solution } from '../../../src/solve/types.ts';
import { duration, type Table } from '../../table.ts';
import { check, race, TWO_WORKERS } from '../setup.ts';

export default async function scaling(): Promise<Table> {
  const rows: string[][] = [];
  for (const count of [625, 1250, 2500, 5000]) {
    const paper = compileProblem(
      updateRecipe({ ...CHRONIC_CARE_AS_PUBLISHED, periods: 40 }, { count }),
    );
    const service = updateRecipe(DIABETES_SERVICE, { count });
    const timed = compileProblem(service);
    const firstPlan = async (): Promise<void> => {
      const stop = new AbortController();
      const { strategy, value } = await TWO_WORKERS.solve('best', timed, {
        signal: stop.signal,
        onProgress: ({ bound }) => bound !== null && stop.abort(),
      });
      plans.push({ strategy, value });
    };
    const plans: Pick<Solution, 'strategy' | 'value'>[] = [];
    const { strategy, value } = await TWO_WORKERS.solve('padp', paper);
    check(paper, strategy, value);
    const seconds = await race(3, [
      () => TWO_WORKERS.solve('padp', paper),
      async () => compileProblem(service),
      firstPlan,
    ]);
    for (const plan of plans) check(timed, plan.strategy, plan.value);
    rows.push([`${count}`, ...seconds.map(duration), await window.peakMemory()]);
  }
  const columns = [
    'Scenarios',
    'PADP, chronic care, T = 40',
    'Expanding the diabetes example',
    'Its first plan and bound',
    'Peak memory',
  ];
  return { columns, rows };
}
