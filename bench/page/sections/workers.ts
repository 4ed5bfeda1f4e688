import { duration, times, type Settings, type Table } from '../../table.ts';
import { check, grid, ONE_WORKER, race, TWO_WORKERS } from '../setup.ts';

export default async function twoWorkers({ all }: Settings): Promise<Table> {
  const rows: string[][] = [];
  for (const { name, problem, optimum } of [grid(250, 10), ...(all ? [grid(500, 40)] : [])]) {
    const [one, two] = await race(
      3,
      [ONE_WORKER, TWO_WORKERS].map((engine) => async () => {
        check(problem, (await engine.solve('best', problem)).strategy, optimum);
      }),
    );
    rows.push([name, duration(one), duration(two), times(one / two)]);
  }
  return { columns: ['Proof of', 'One worker', 'Two workers', 'Speed-up'], rows };
}
