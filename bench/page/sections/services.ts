import expected from '../../../fixtures/reference-2/services-expected.json';
import { updateRecipe } from '../../../src/model/edits/whatIf.ts';
import { DIABETES_SERVICE } from '../../../src/model/examples/diabetesService.ts';
import { compileProblem } from '../../../src/model/problem.ts';
import { duration, percent, type Table } from '../../table.ts';
import { runToday } from '../runs.ts';
import { fetchModel, race } from '../setup.ts';

const ADDRESSES = import.meta.glob<string>('../../../fixtures/reference-2/services/*.json', {
  query: '?url',
  import: 'default',
  eager: true,
});
const TIME_LIMIT = 5;

/** The first row includes starting the workers. */
export default async function services(): Promise<Table> {
  const rows: string[][] = [];
  for (const [name, { baseline, ceiling }] of Object.entries(expected)) {
    const model = await fetchModel(
      ADDRESSES[`../../../fixtures/reference-2/services/${name}.json`],
    );
    const run = await runToday(model, TIME_LIMIT);
    const [first] = run.heard;
    const attained = (value: number | null): string =>
      percent(((value ?? NaN) - baseline) / (ceiling - baseline));
    rows.push([
      name,
      duration(first.seconds),
      attained(first.value),
      attained(run.value),
      run.outcome,
    ]);
  }
  const long = updateRecipe({ ...DIABETES_SERVICE, periods: 100 }, { count: 500 });
  const [expansion] = await race(5, [async () => compileProblem(long)]);
  return {
    columns: [
      'Service',
      'First plan',
      'Its share of the attainable gain',
      `After ${TIME_LIMIT} s`,
      'Gap',
    ],
    rows,
    note: `The diabetes example with 100 periods and 500 drawn scenarios is expanded in ${duration(expansion)}.`,
  };
}
