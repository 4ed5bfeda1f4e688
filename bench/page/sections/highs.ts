import { duration, times, type Table } from '../../table.ts';
import { check, grid, race, timed, TWO_WORKERS } from '../setup.ts';

export default async function againstHighs(): Promise<Table> {
  const { name, problem, optimum } = grid(25, 5);
  const prove = async (method: 'best' | 'mip', tightLinking = false): Promise<void> => {
    const { strategy, status } = await TWO_WORKERS.solve(method, problem, { tightLinking });
    if (status !== 'optimal') throw new Error(`${method} did not prove ${name}.`);
    check(problem, strategy, optimum);
  };
  await prove('best');
  const [best] = await race(9, [() => prove('best')]);
  const [, plain] = await timed(() => prove('mip'));
  const [, tight] = await timed(() => prove('mip', true));
  return {
    columns: [`Proof of ${name}`, 'Time', 'Against best'],
    rows: [
      ['Best', duration(best), ''],
      ["HiGHS, the paper's formulation", duration(plain), times(plain / best)],
      ['HiGHS, tighter linking bounds', duration(tight), times(tight / best)],
    ],
  };
}
