import { updateRecipe } from '../../src/model/edits/whatIf.ts';
import { CHRONIC_CARE_AS_PUBLISHED } from '../../src/model/examples/chronicCare.ts';
import { compileProblem } from '../../src/model/problem.ts';
import { padpNetwork } from '../../src/solve/padp/literalPadp.ts';
import { duration, times, type Table } from '../table.ts';
import { check, grid, ONE_WORKER, race, timed, TWO_WORKERS } from './setup.ts';

export async function padpPaths(): Promise<Table> {
  const { problem, padp, authorsSeconds } = grid(500, 40);
  const paths = {
    'Factored, scalar': () => ONE_WORKER.solve('padp', problem, { simd: false }),
    'Factored, SIMD': () => ONE_WORKER.solve('padp', problem),
    'Factored, SIMD, two shards': () => TWO_WORKERS.solve('padp', problem),
  };
  for (const solve of Object.values(paths)) check(problem, (await solve()).strategy, padp);
  const seconds = await race(41, Object.values(paths));
  const [network, literal] = await timed(() => padpNetwork(problem));
  check(problem, network.strategy, padp);
  return {
    columns: ['PADP on I(500,40)', 'Time', 'Against literal', 'Against scalar'],
    rows: [
      ['Literal Algorithm 1, arc by arc', duration(literal), '', ''],
      ...Object.keys(paths).map((name, at) => [
        name,
        duration(seconds[at]),
        times(literal / seconds[at]),
        times(seconds[0] / seconds[at]),
      ]),
    ],
    note: `The authors' Java program took ${duration(authorsSeconds)} on two cores of the same kind, in a separate run.`,
  };
}

export async function padpScaling(): Promise<Table> {
  const rows: string[][] = [];
  for (const count of [625, 1250, 2500, 5000]) {
    const model = updateRecipe({ ...CHRONIC_CARE_AS_PUBLISHED, periods: 40 }, { count });
    const problem = compileProblem(model);
    const { strategy, value } = await TWO_WORKERS.solve('padp', problem);
    check(problem, strategy, value);
    const [seconds] = await race(9, [() => TWO_WORKERS.solve('padp', problem)]);
    rows.push([
      `${count}`,
      duration(seconds),
      duration((1000 * seconds) / count),
      await window.peakMemory(),
    ]);
  }
  return { columns: ['Scenarios, T = 40', 'Time', 'Per 1,000 scenarios', 'Peak memory'], rows };
}
