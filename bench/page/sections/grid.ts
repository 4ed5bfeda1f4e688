import { sum } from '../../../src/model/vectors.ts';
import { withRisingDeaths } from '../../../src/testing/hardModels.ts';
import { duration, percent, RELEASE, times, type Settings, type Table } from '../../table.ts';
import { runBoth, runToday, warmUp, type Run } from '../runs.ts';
import { check, grid, GRID_ROWS } from '../setup.ts';

const TIME_LIMIT = 180;

function proofSeconds(run: Run): number {
  if (!run.isProven) throw new Error(`No proof in ${TIME_LIMIT} s.`);
  return run.last.seconds;
}

export default async function gridProofs({ only }: Settings): Promise<Table> {
  await warmUp();
  const rows: string[][] = [];
  const seconds: number[][] = [[], []];
  for (const { scenarios, periods } of GRID_ROWS) {
    const { name, model, problem, optimum, padp } = grid(scenarios, periods);
    if (!name.match(only)) continue;
    const { released, today } = await runBoth(model, TIME_LIMIT);
    today.checkBounds(optimum);
    check(problem, today.last.strategy, optimum);
    [released, today].forEach((run, at) => seconds[at].push(proofSeconds(run)));
    rows.push([
      name,
      percent(1 - padp / optimum),
      percent(1 - today.valueAfter(1) / optimum),
      today.firstTime(({ value }) => (value ?? 0) > optimum * (1 - 1e-8)),
      ...[today, released].map((run) => duration(run.last.seconds)),
    ]);
  }
  const [before, now] = seconds.map((each) => sum(each));
  rows.push(['All', '', '', '', duration(now), duration(before)]);

  const { model } = grid(100, 20);
  const steady = proofSeconds(await runToday(model, TIME_LIMIT));
  const rising = proofSeconds(await runToday(withRisingDeaths(model), TIME_LIMIT));
  return {
    columns: [
      'Instance',
      'PADP loses',
      'Best loses at 1 s',
      'Optimum found',
      'Proven',
      `By ${RELEASE}`,
    ],
    rows,
    note:
      `The proofs take ${times(now / before)} the release's time. With its chances of death rising 1% a period, ` +
      `I(100,20) is proven in ${duration(rising)}, which is ${times(rising / steady)} its own time.`,
  };
}
