import { range, sum } from '../../../src/model/vectors.ts';
import { chronicCareVariant } from '../../../src/testing/variants.ts';
import { percent, RELEASE, type Settings, type Table } from '../../table.ts';
import { runBoth, warmUp, type Run } from '../runs.ts';

/** The solver was tuned on seeds from 101 on. */
const SEEDS = range(40).map((at) => at + 1);
const TIME_LIMIT = 10;

export default async function variants({ only }: Settings): Promise<Table> {
  await warmUp();
  const runs: { name: string; released: Run; today: Run; losses: number[] }[] = [];
  for (const { name, model } of SEEDS.map(chronicCareVariant)) {
    if (!name.match(only)) continue;
    const { released, today } = await runBoth(model, TIME_LIMIT);
    const bestKnown = Math.max(released.value, today.value);
    const losses = [today, released].map((run) => 1 - run.valueAfter(1) / bestKnown);
    runs.push({ name, released, today, losses });
  }
  const meanGap = (side: 'released' | 'today'): string =>
    percent(sum(runs.map((run) => run[side].gap)) / runs.length);
  const worstLoss = (side: number): string =>
    percent(Math.max(...runs.map(({ losses }) => losses[side])));
  const open = runs.filter(({ released }) => !released.isProven);
  const shown = runs.filter(
    ({ released, today, losses }) => !released.isProven || !today.isProven || losses[0] > 1e-4,
  );
  return {
    columns: ['Variant', `After ${TIME_LIMIT} s`, `By ${RELEASE}`, 'Loses at 1 s', `By ${RELEASE}`],
    rows: [
      ...shown.map(({ name, released, today, losses }) => [
        name,
        today.outcome,
        released.outcome,
        ...losses.map(percent),
      ]),
      [
        `Mean gap and worst loss of all ${runs.length}`,
        meanGap('today'),
        meanGap('released'),
        worstLoss(0),
        worstLoss(1),
      ],
    ],
    note:
      `Of the ${open.length} that the release leaves open, today proves ${open.filter(({ today }) => today.isProven).length}. ` +
      `Both prove the ${runs.length - shown.length} that are not shown.`,
  };
}
