import type { Random } from '../model/random.ts';
import { range, sum } from '../model/vectors.ts';

/** One care's moves, as counts that give chances with few decimals. The absorbing state is last. */
export interface Counted {
  states: string[];
  counts: number[][];
}

export type Cells = string[][];

interface Layout {
  /** It names the states on both sides, says what its numbers are, and is the right way round. */
  isLabelled: boolean;
  /** A print-out is text, and not cells. */
  isPrinted?: boolean;
  write: (moves: Counted, random: Random) => Cells;
}

export function pick<Item>(items: readonly Item[], random: Random): Item {
  return items[Math.floor(random() * items.length)];
}

export function shuffled<Item>(items: readonly Item[], random: Random): Item[] {
  const keyed = items.map((item) => ({ item, key: random() }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

type Writer = (count: number, total: number, isStaying: boolean) => string;

const chance: Writer = (count, total) => `${count / total}`;
const percent: Writer = (count, total) => `${(100 * count) / total}`;

function matrix(
  { states, counts }: Counted,
  random: Random,
  cell: Writer,
  corner = pick(['', 'From', 'State'], random),
): Cells {
  const columns = shuffled(range(states.length), random);
  const rows =
    random() < 0.5 ? counts : [...counts, states.map((_, to) => (to === counts.length ? 50 : 0))];
  const body = shuffled(range(rows.length), random).map((from) => [
    states[from],
    ...columns.map((to) => cell(rows[from][to], sum(rows[from]), from === to)),
  ]);
  return [[corner, ...columns.map((to) => states[to])], ...body];
}

function inOrder({ states, counts }: Counted): Cells {
  return [
    ['', ...states],
    ...counts.map((row, from) => [
      states[from],
      ...row.map((count) => chance(count, sum(row), false)),
    ]),
  ];
}

function moves({ states, counts }: Counted, random: Random, cell: Writer): Cells {
  const rows = counts.flatMap((row, from) =>
    row.flatMap((count, to) =>
      count > 0 || random() < 0.3
        ? [[states[from], states[to], cell(count, sum(row), from === to)]]
        : [],
    ),
  );
  return shuffled(rows, random);
}

function people({ states, counts }: Counted, random: Random): Cells {
  const pairs = counts.flatMap((row, from) =>
    row.flatMap((count, to) => range(count).map(() => [states[from], states[to]])),
  );
  return shuffled(pairs, random).map((pair, id) => [`${id + 1}`, ...pair]);
}

function printed(cells: Cells, side: 'padStart' | 'padEnd'): Cells {
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  return cells.map((row) => [
    row.map((text, column) => text[column === 0 ? 'padEnd' : side](widths[column])).join(' '),
  ]);
}

const labelled = (write: Layout['write']): Layout => ({ isLabelled: true, write });
const unlabelled = (write: Layout['write']): Layout => ({ isLabelled: false, write });
const print = (write: Layout['write']): Layout => ({ isLabelled: true, isPrinted: true, write });
const interval: Writer = (count, total) =>
  count === 0
    ? '0'
    : `${count / total} (${Math.max(0, count - 1) / total} to ${Math.min(total, count + 1) / total})`;

/** The ways in which people lay out one care's moves. */
export const LAYOUTS: Record<string, Layout> = {
  chances: labelled((given, random) => matrix(given, random, chance)),
  counts: labelled((given, random) => matrix(given, random, (count) => `${count}`, 'Counts')),
  'percent signs': labelled((given, random) =>
    matrix(given, random, (count, total) => `${percent(count, total, false)}%`),
  ),
  'percent in the corner': labelled((given, random) =>
    matrix(
      given,
      random,
      (count, total, stays) => (stays ? 'C' : percent(count, total, stays)),
      'From (%)',
    ),
  ),
  'blank zeros': labelled((given, random) =>
    matrix(given, random, (count, total) => (count ? `${count / total}` : '')),
  ),
  'raised points': labelled((given, random) =>
    matrix(given, random, (count, total) => `${count / total}`.replace('.', '·')),
  ),
  intervals: labelled((given, random) => matrix(given, random, interval)),
  'counts with shares': labelled((given, random) =>
    matrix(given, random, (count, total) => `${count} (${percent(count, total, false)})`),
  ),
  list: labelled((given, random) => [
    ['from', 'to', 'probability'],
    ...moves(given, random, chance),
  ]),
  'list with remainders': labelled((given, random) => [
    ['From state', 'To state', 'p'],
    ...moves(given, random, (count, total, stays) => (stays ? 'C' : `${count / total}`)),
  ]),
  'frequencies from R': labelled((given, random) => [
    ['', 'Var1', 'Var2', 'Freq'],
    ...moves(given, random, (count) => `${count}`).map((row, at) => [`${at + 1}`, ...row]),
  ]),
  'named moves': labelled((given, random) => {
    const arrow = pick([' to ', ' → ', '->'], random);
    return [
      ['Transition', 'Probability'],
      ...moves(given, random, chance).map(([from, to, cell]) => [from + arrow + to, cell]),
    ];
  }),
  'a move per person': labelled((given, random) => [
    ['patient', 'from', 'to'],
    ...people(given, random),
  ]),
  'a column per visit': labelled((given, random) => [
    ['id', 'Baseline', 'Visit 1'],
    ...people(given, random),
  ]),
  'a row per visit': labelled((given, random) => [
    ['id', 'visit', 'state'],
    ...shuffled(
      people(given, random).flatMap(([id, from, to]) => [
        [id, '1', from],
        [id, '2', to],
      ]),
      random,
    ),
  ]),
  'print from R': print((given, random) => printed(matrix(given, random, chance, ''), 'padStart')),
  'print with blank zeros': print((given, random) =>
    printed(
      matrix(given, random, (count, total) => (count ? `${count / total}` : ''), ''),
      'padEnd',
    ),
  ),
  'text from a PDF': print((given, random) =>
    matrix(given, random, interval, 'From').map((row) => [row.join(' ')]),
  ),
  transposed: unlabelled((given, random) => {
    const cells = matrix(given, random, chance, '');
    return cells[0].map((_, column) => cells.map((row) => row[column]));
  }),
  'labels on top': unlabelled((given) => inOrder(given).map((row) => row.slice(1))),
  'labels beside': unlabelled((given) => inOrder(given).slice(1)),
};

/** Tables and notes that have nothing to add. */
export function neighbour({ states }: Counted, random: Random): Cells {
  const noise = (): string => (0.01 + random() / 5).toFixed(2);
  return pick(
    [
      [
        ['Cycle', ...states],
        ...range(7).map((cycle) => [
          `${cycle}`,
          ...states.map(() => `${Math.floor(900 * random())}`),
        ]),
      ],
      [
        ['Workings'],
        ['From', 'To', 'Adjusted', 'Crude'],
        [states[0], states[1], noise(), noise()],
        [states[1], states[0], noise(), noise()],
      ],
      [
        ['Standard errors'],
        ['', ...states],
        ...states.slice(0, -1).map((state) => [state, ...states.map(noise)]),
      ],
      [
        ['Discount rate', '3.5%'],
        ['Horizon', '20'],
        ['Checked by', 'audit'],
      ],
      [['Source: clinic audit, 2024']],
    ],
    random,
  );
}

export function stacked(blocks: Cells[]): Cells {
  return blocks.flatMap((block, at) => (at > 0 ? [[], ...block] : block));
}

export function beside(blocks: Cells[]): Cells {
  const widths = blocks.map((block) => Math.max(...block.map(({ length }) => length)));
  return range(Math.max(...blocks.map(({ length }) => length))).map((row) =>
    blocks.flatMap((block, at) =>
      range(widths[at] + 1).map((column) => block[row]?.[column] ?? ''),
    ),
  );
}

/** The cells as a spreadsheet saves them. With semicolons, it writes decimal commas. */
export function saved(cells: Cells, separator: string): string {
  const width = Math.max(...cells.map(({ length }) => length));
  const field = (text = ''): string => {
    const local = separator === ';' ? text.replace(/(\d)\.(\d)/g, '$1,$2') : text;
    return local.includes(separator) ? `"${local}"` : local;
  };
  return cells
    .map((row) =>
      range(width)
        .map((column) => field(row[column]))
        .join(separator),
    )
    .join('\r\n');
}
