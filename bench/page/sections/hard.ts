import { CHRONIC_CARE } from '../../../src/model/examples/chronicCare.ts';
import type { Model } from '../../../src/model/types.ts';
import * as hard from '../../../src/testing/hardModels.ts';
import { duration, RELEASE, type Settings, type Table } from '../../table.ts';
import { runBoth, warmUp } from '../runs.ts';
import { LADDER } from '../setup.ts';

const TIME_LIMIT = 10;

const MODELS: Record<string, Model> = {
  'The default example': CHRONIC_CARE,
  '1,200 periods': { ...CHRONIC_CARE, periods: 1200 },
  Arrivals: hard.arrivalsModel(),
  'Low mortality': hard.lowMortalityModel(),
  'Scenarios disagree': hard.disagreementModel(),
  '1,200 periods with arrivals': { ...hard.arrivalsModel(), periods: 1200 },
  'Ladder of 20 states': LADDER,
  'Ladder of 40 states': hard.ladderModel(20),
};

export default async function hardModels({ only }: Settings): Promise<Table> {
  await warmUp();
  const rows: string[][] = [];
  for (const [name, model] of Object.entries(MODELS)) {
    if (!name.match(only)) continue;
    const { released, today } = await runBoth(model, TIME_LIMIT);
    rows.push([
      name,
      duration(today.heard[0].seconds),
      ...[today, released].flatMap((run) => [
        Math.round(run.value).toLocaleString('en-US'),
        run.outcome,
      ]),
    ]);
  }
  const columns = [
    'Model',
    'First plan',
    'Best total',
    `Gap after ${TIME_LIMIT} s`,
    `Total by ${RELEASE}`,
    'Its gap',
  ];
  return { columns, rows };
}
