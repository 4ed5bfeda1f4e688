import { expect, test } from 'vitest';
import { InputError } from '../../model/inputError.ts';
import { centralNumbers } from '../../model/numbers.ts';
import { createRandom, type Random } from '../../model/random.ts';
import { range, sum } from '../../model/vectors.ts';
import { importContents, xlsxOf, type Content } from '../../testing/tableFiles.ts';
import {
  beside,
  LAYOUTS,
  neighbour,
  pick,
  saved,
  shuffled,
  stacked,
  type Cells,
} from '../../testing/tableLayouts.ts';
import { OptionError } from './options.ts';

const RUNS = Number(process.env.LAYOUT_RUNS ?? 10);
const SETTINGS = { periods: 4, capacity: 10, population: 100 };
const STATES = [
  ['Well', 'Ill', 'Frail', 'Acute', 'Stable'],
  ['Mild disease', 'Severe disease', 'In remission', 'Très fragile', 'On dialysis'],
  ['Stage 1', 'Stage 2', 'Stage 3', 'Stage 4', 'Stage 5'],
  ['CD4 <200', 'CD4 200-500', 'CD4 >500', 'AIDS', 'New'],
];
const CARES = [
  ['Usual care', 'Intervention', 'Home visits'],
  ['No programme', 'Tight control', 'Phone'],
  ['Control', 'Nurse clinic', 'Surgery'],
];

/** Two hundred or twenty people, shared out at random, of whom some stay and some die. */
function randomRow(size: number, from: number, random: Random) {
  const unit = pick([1, 2], random);
  const row = range(size).map((to) => (to === from || to === size - 1 ? unit : 0));
  const open = range(size).filter((to) => row[to] > 0 || random() < 0.7);
  while (sum(row) < 20 * unit) row[pick(open, random)]++;
  return row;
}

function randomCase(seed: number, layout: string) {
  const random = createRandom(seed, Object.keys(LAYOUTS).indexOf(layout));
  const living = shuffled(pick(STATES, random), random).slice(0, pick([2, 3, 4, 5], random));
  const states = [...living, pick(['Dead', 'Death', 'Discharged'], random)];
  const cares = pick(CARES, random).slice(0, pick([2, 2, 3], random));
  const byCare = cares.map(() => ({
    states,
    counts: living.map((_, from) => randomRow(states.length, from, random)),
    rewards: living.map(() => Math.round(100 * random()) / 100),
    costs: living.map(() => Math.round(5000 * random())),
  }));
  return { random, living, states, cares, byCare };
}

async function filesOf(
  { random, living, cares, byCare }: ReturnType<typeof randomCase>,
  layout: string,
) {
  const { write, isPrinted } = LAYOUTS[layout];
  const order = shuffled(range(cares.length), random);
  const figures = (caption: string, field: 'rewards' | 'costs'): Cells => [
    [caption],
    ['State', ...order.map((care) => cares[care])],
    ...shuffled(range(living.length), random).map((state) => [
      living[state],
      ...order.map((care) => `${byCare[care][field][state]}`),
    ]),
  ];
  const extras = [figures('Utilities', 'rewards'), figures('Cost per patient (£)', 'costs')];
  const title = pick(['#', 'Table 2. #', 'Transition matrix: #'], random);
  const blocks = order.map((care) => write(byCare[care], random));
  const captioned = blocks.map((block, at) => [[title.replace('#', cares[order[at]])], ...block]);
  const separator = pick([',', ';', '\t'], random);
  const encoded = (text: string): Content =>
    pick(
      [
        text,
        `\uFEFF${text}`,
        Buffer.from(`\uFEFF${text}`, 'utf16le'),
        /[^\0-\xff]/.test(text) ? text : Buffer.from(text, 'latin1'),
      ],
      random,
    );
  const other = () => neighbour(byCare[0], random);
  if (isPrinted)
    return {
      'moves.txt': encoded(stacked(captioned).join('\n')),
      'figures.csv': saved(stacked(extras), separator),
    };
  const arrangement = pick(['files', 'sheets', 'stacked', 'beside'], random);
  const own = order.map((care, at): [string, Cells] => [
    cares[care],
    pick(
      [beside, stacked],
      random,
    )(
      shuffled(
        [blocks[at], other()].filter((cells) => cells.length > 1),
        random,
      ),
    ),
  ]);
  const all: [string, Cells][] = [...own, ['Inputs', stacked(extras)]];
  if (arrangement === 'files')
    return Object.fromEntries(
      all.map(([name, cells]) => [`${name}.csv`, encoded(saved(cells, separator))]),
    );
  if (arrangement === 'sheets') return { 'model.xlsx': await xlsxOf(Object.fromEntries(all)) };
  const [inner, outer] = arrangement === 'stacked' ? [stacked, beside] : [beside, stacked];
  const cells = outer(
    shuffled([inner(captioned), inner(shuffled([...extras, other()], random))], random),
  );
  return { 'model.csv': encoded(saved(cells, separator)) };
}

test.each(Object.keys(LAYOUTS))(
  'random models come back from the layout "%s", or it asks',
  async (layout) => {
    let read = 0;
    for (const seed of range(RUNS)) {
      const given = randomCase(seed, layout);
      const files: Record<string, Content> = await filesOf(given, layout);
      const story = `seed ${seed}`;
      const attempt = (more = {}) =>
        importContents(files, { ...SETTINGS, ...more }).catch((error: unknown) => ({ error }));
      let outcome = await attempt();
      if ('error' in outcome) {
        expect(outcome.error, story).toBeInstanceOf(InputError);
        expect(LAYOUTS[layout].isLabelled, `${String(outcome.error)}\n${story}`).toBe(false);
        if (outcome.error instanceof OptionError && outcome.error.options[0] === 'transpose')
          outcome = await attempt({ transpose: true });
        if ('error' in outcome) continue;
      }
      const { model } = outcome;
      const names = [...model.states, model.absorbingState];
      // Only a matrix with no heading leaves the absorbing state without its name.
      const places = given.states.map((name, at) =>
        at === given.living.length && layout === 'labels beside' ? at : names.indexOf(name),
      );
      expect(
        places.toSorted((a, b) => a - b),
        story,
      ).toEqual(range(names.length));
      expect(places.at(-1), story).toBe(model.states.length);
      const numbers = centralNumbers(model).at(0).cares;
      expect(numbers, story).toHaveLength(given.cares.length);
      given.byCare.forEach(({ counts, rewards, costs }, care) => {
        const own =
          numbers[
            care === 0 || given.cares.length === 2 ? care : model.cares.indexOf(given.cares[care])
          ];
        expect(own, `${model.cares.join()}\n${story}`).toBeDefined();
        counts.forEach((row, from) => {
          const chances = row.map((count) => expect.closeTo(count / sum(row), 10));
          expect(
            places.map((to) => own.transitions[places[from]][to]),
            story,
          ).toEqual(chances);
          expect([own.rewards[places[from]], own.costs[places[from]]], story).toEqual([
            rewards[from],
            costs[from],
          ]);
        });
      });
      read++;
    }
    expect(read).toBeGreaterThan(RUNS / 3);
  },
  120_000,
);
