import { describe, expect, test } from 'vitest';
import { centralNumbers } from '../../model/numbers.ts';
import { fixtureModel } from '../../testing/fixtures.ts';
import { chancesIn, importContents, near, type Content } from '../../testing/tableFiles.ts';
import { parseArea } from './area.ts';
import type { ImportOptions, Role } from './options.ts';

const M = [
  [0.8, 0.15, 0.05],
  [0.1, 0.7, 0.2],
];
const SPECIAL = [
  [0.9, 0.07, 0.03],
  [0.2, 0.7, 0.1],
];
const block = (caption: string, [well, ill]: number[][]) =>
  `${caption}\n,Well,Ill,Dead\nWell,${well.join()}\nIll,${ill.join()}\n\n`;
const MOVES = block('Usual care', M) + block('Intervention', SPECIAL);
const MODEL = fixtureModel('tables-2/model');

const read = (files: string | Record<string, Content>, options: ImportOptions = {}) =>
  importContents(typeof files === 'string' ? { 'clinic.csv': files } : files, {
    periods: 4,
    capacity: 30,
    population: 100,
    ...options,
  });
const figuresIn = async (text: string | Record<string, Content>, options?: ImportOptions) =>
  centralNumbers((await read(text, options)).model)
    .at(0)
    .cares.map(({ rewards, costs }) => [rewards, costs]);
const mark = (cells: string, role: Role, care?: string) => ({ area: parseArea(cells), role, care });

describe('the kind of care', () => {
  test.each([
    ['No programme', 'Tight control'],
    ['Control', 'Tight control'],
    ['Standard control', 'Intensive control'],
    ['No screening', 'Routine screening'],
    ['Usual care', 'No smoking programme'],
    ['Pre-intervention', 'Post-intervention'],
    ['Placebo', 'Drug'],
    ['Standard of care', 'Weight control'],
    ['trial_control', 'trial_nurse'],
  ])('"%s" is regular beside "%s"', async (regular, special) => {
    expect(chancesIn((await read(block(special, SPECIAL) + block(regular, M))).model)).toEqual([
      M,
      SPECIAL,
    ]);
  });

  test.each([
    ['Diet', 'Tight control'],
    ['Advice', 'Glycaemic control'],
    ['Usual care', 'No treatment'],
    ['Leaflet', 'Control programme'],
  ])('"%s" and "%s" are asked about', (a, b) =>
    expect(read(block(a, M) + block(b, SPECIAL))).rejects.toMatchObject({
      options: ['regular', 'special'],
    }),
  );

  test('a caption that contradicts its file is asked about', () =>
    expect(
      read({ 'usual.csv': block('Intervention', M), 'other.csv': block('Usual care', SPECIAL) }),
    ).rejects.toThrow('is regular care?'));

  test.each(
    Object.entries<Record<string, string>>({
      'a column after the labels': {
        t: 'Ill,Well,from,Dead,arm\n0.15,0.8,Well,0.05,usual\n0.7,0.1,Ill,0.2,usual\n0.07,0.9,Well,0.03,new\n0.7,0.2,Ill,0.1,new',
      },
      folders: { 'nurse/P.csv': block('', SPECIAL), 'usual/P.csv': block('', M) },
      subheadings: {
        t: ',Well,Ill,Dead\nNurse\nWell,0.9,0.07,0.03\nIll,0.2,0.7,0.1\nUsual care\nWell,0.8,0.15,0.05\nIll,0.1,0.7,0.2',
      },
      'a merged column': {
        t: ',,Well,Ill,Dead\nNurse,Well,0.9,0.07,0.03\n,Ill,0.2,0.7,0.1\nUsual care,Well,0.8,0.15,0.05\n,Ill,0.1,0.7,0.2',
      },
      'spanning headings': {
        t: ',Nurse,,,Usual care,,\nFrom,Well,Ill,Dead,Well,Ill,Dead\nWell,0.9,0.07,0.03,0.8,0.15,0.05\nIll,0.2,0.7,0.1,0.1,0.7,0.2',
      },
      'columns of named moves': {
        t: 'Transition\tNurse\tUsual care\tSource\nWell to Ill\t0.07\t0.15\t[3]\nWell to Dead\t0.03\t0.05\t[3]\nIll to Well\t0.2\t0.1\t[4]\nIll to Dead\t0.1\t0.2\t[4]',
      },
      'an array from R': {
        t: ', , arm = nurse\n\n      to\nfrom   Dead Ill Well\n  Ill     1   7    2\n  Well    6  14  180\n\n, , arm = control\n\n      to\nfrom   Dead Ill Well\n  Ill     2   7    1\n  Well    1   3   16\n',
      },
    }),
  )('may be named by %s', async (_, files) => {
    const { model } = await read(files);
    const inOrder = chancesIn(model).map((rows) =>
      model.states[0] === 'Well' ? rows : rows.toReversed().map(([a, b, dead]) => [b, a, dead]),
    );
    expect(inOrder).toEqual([near(M), near(SPECIAL)]);
  });

  test('a table of totals is no third care', async () => {
    expect(chancesIn((await read(MOVES + block('Overall', M))).model)).toEqual([M, SPECIAL]);
    await expect(
      read(block('Usual care', M) + block('Phone', SPECIAL) + block('Pooled', M)),
    ).rejects.toThrow('is special care?');
  });

  test('any number are taken, in the order given', async () => {
    const text =
      block('Phone', SPECIAL) + block('Usual care', M) + block('Visits', [M[0], SPECIAL[1]]);
    expect((await read(text)).model.cares).toEqual(['Usual care', 'Phone', 'Visits']);
    const { model } = await read(text, { cares: ['usual care', 'visits', 'phone'] });
    expect(chancesIn(model)).toEqual([M, [M[0], SPECIAL[1]], SPECIAL]);
    expect(model.resources[0].use).toEqual([undefined, 1, 1]);
  });
});

describe('figures by state', () => {
  const [NONE, UTILITY, COST] = [
    [0, 0],
    [0.9, 0.5],
    [120, 980],
  ];
  test.each<[string, string, number[][][]]>([
    [
      'costs beside utilities',
      'State,Utility,SE,Annual cost (£)\nIll,0.5,0.1,£980\nWell,0.9 (0.8-1),0.1,£120\nDead,0,,',
      [
        [UTILITY, COST],
        [UTILITY, COST],
      ],
    ],
    [
      'states along the top',
      ',Well,Ill,Dead\nUtility,0.9,0.5,0\nCost,120,980,0',
      [
        [UTILITY, COST],
        [UTILITY, COST],
      ],
    ],
    [
      'thousands',
      'State,Cost (£000)\nWell,0.12\nIll,0.98',
      [
        [NONE, COST],
        [NONE, COST],
      ],
    ],
    [
      'currency signs',
      'State,Usual care,Intervention\nWell,$120,$1\nIll,$980,$2',
      [
        [NONE, COST],
        [NONE, [1, 2]],
      ],
    ],
    [
      'a corner that says costs',
      'Cost,Usual care,Intervention\nWell,120,1\nIll,980,2',
      [
        [NONE, COST],
        [NONE, [1, 2]],
      ],
    ],
    [
      'spanning headings',
      ',Utility,,Cost,\nState,Usual care,Intervention,Usual care,Intervention\nWell,0.9,1,120,1\nIll,0.5,0.6,980,2',
      [
        [UTILITY, COST],
        [
          [1, 0.6],
          [1, 2],
        ],
      ],
    ],
    [
      'a row per care',
      'Arm,State,QALY,Cost\nusual,Well,0.9,120\nusual,Ill,0.5,980\nintervention,Well,1,1\nintervention,Ill,0.6,2',
      [
        [UTILITY, COST],
        [
          [1, 0.6],
          [1, 2],
        ],
      ],
    ],
    [
      'a table per care',
      'Intervention\nState,Utility\nWell,1\nIll,0.6\n\nUsual care\nState,Utility\nWell,0.9\nIll,0.5',
      [
        [UTILITY, NONE],
        [[1, 0.6], NONE],
      ],
    ],
    [
      'rows of parameters',
      'Parameter,Value\nUtility of Well,0.9\nUtility of Ill,0.5\nCost of Well,120\nCost of Ill,980\nDiscount rate,0.035',
      [
        [UTILITY, COST],
        [UTILITY, COST],
      ],
    ],
    [
      'a risk of death, which is none of them',
      'Probability of death\nState,Usual care,Intervention\nWell,0.5,0.4\nIll,0.9,0.6',
      [
        [NONE, NONE],
        [NONE, NONE],
      ],
    ],
  ])('%s', async (_, text, expected) => expect(await figuresIn(MOVES + text)).toEqual(expected));

  test('a file may be what says "costs"', async () => {
    expect(
      (
        await figuresIn({
          'moves.csv': MOVES,
          'costs.csv': 'State,Usual care,Intervention\nWell,0.9,1\nIll,0.5,2',
        })
      )[1],
    ).toEqual([NONE, [1, 2]]);
  });

  test('numbers that nothing explains are asked about, and the answer is taken', async () => {
    const text = `${MOVES}State,Usual care,Intervention\nWell,120,450\nIll,980,1310`;
    await expect(read(text)).rejects.toThrow(
      'A11:C13: are the numbers under "Usual care", "Intervention" rewards, costs',
    );
    expect((await figuresIn(text, { range: [mark('A11:C13', 'costs')] }))[1]).toEqual([
      NONE,
      [450, 1310],
    ]);
    expect((await figuresIn(text, { range: [mark('A11:C13', 'ignore')] }))[1]).toEqual([
      NONE,
      NONE,
    ]);
    const apart = [mark('B12:B13', 'rewards'), mark('C12:C13', 'costs', 'Usual care')];
    expect((await figuresIn(text, { range: apart }))[0]).toEqual([COST, [450, 1310]]);
  });

  test('a matrix of costs is spent on the moves', async () => {
    const { model } = await read(
      `${MOVES}Cost of each transition\n,Well,Ill,Dead\nWell,0,500,0\nIll,0,0,2000`,
    );
    expect(model.estimates.cares[0].moveCosts.map((row) => row?.map((cost) => cost ?? 0))).toEqual([
      [0, 500, 0],
      [0, 0, 2000],
    ]);
  });

  test('they do not go into a model in place of moves that were not recognised', () =>
    expect(
      importContents(
        { t: 'x,a,b\nu,1,2\nv,4,5\nw,6,7\n\nState,QALY\nWell,1\nIll,0.5' },
        {},
        { model: MODEL, care: 0 },
      ),
    ).rejects.toThrow('no rows of transitions'));

  test('alone, they go into a model', async () => {
    const { model } = await importContents(
      { t: 'Group,Patients,QALY\nIll,60,0.5\nWell,300,0.9' },
      {},
      { model: MODEL },
    );
    expect(model).toMatchObject({ population: 360, initialMix: [300, 60] });
    expect(
      centralNumbers(model)
        .at(0)
        .cares.map(({ rewards }) => rewards),
    ).toEqual([UTILITY, UTILITY]);
  });
});

describe('lists', () => {
  const FIRST =
    'arm,from,to,prob\nusual,Well,Well,C\nusual,Well,Ill,0.15\nusual,Well,Dead,0.05\nusual,Ill,Well,0.1\nusual,Ill,Ill,0.7\nusual,Ill,Dead,0.2\n';
  test.each<[string, string, number[][]]>([
    ['one cell', 'new,Well,Ill,0.1', [[0.85, 0.1, 0.05], M[1]]],
    ['a cell of a row with no remainder', 'new,Ill,Dead,0.1', [M[0], [0.1, 0.8, 0.1]]],
    ['a cell and its remainder', 'new,Well,Well,C\nnew,Well,Ill,0.1', [[0.85, 0.1, 0.05], M[1]]],
    ['one whole row', 'new,Ill,Well,0.5\nnew,Ill,Ill,0.5', [M[0], [0.5, 0.5, 0]]],
    [
      'whole rows, in which the rest is 0',
      'new,Well,Well,C\nnew,Well,Ill,0.1\nnew,Ill,Ill,0.9\nnew,Ill,Dead,0.1',
      [
        [0.9, 0.1, 0],
        [0, 0.9, 0.1],
      ],
    ],
  ])('a later arm gives %s', async (_, arm, expected) => {
    expect(chancesIn((await read(FIRST + arm)).model)).toEqual([near(M), near(expected)]);
    const { model } = await importContents({ t: FIRST + arm }, {}, { model: MODEL, care: 1 });
    expect(chancesIn(model)[1]).toEqual(near(expected));
  });

  test('formulas in R, their parameters and their states come along', async () => {
    const { model } = await read({
      'tm.csv':
        '.model,from,to,prob\nstandard,Well,Well,C\nstandard,Well,Dead,rate_to_prob(r.base * markov_cycle)\nnew,Well,Dead,risk*rr',
      'states.csv':
        '.model,.state,cost,qaly\nstandard,Well,c_well,0.9\nstandard,Dead,0,0\nnew,Well,c_well+40,0.95',
      'inputs.csv':
        'Name;Mean;Lower;Upper;Distribution;Source\nr.base;0,1;;;;\nrisk;2*r.base;;;;\nrr;0,7;0,55;0,9;log-normal;Trial\nc_well;100;;;;\nspare;1;;;;',
    });
    expect(model.parameters).toContainEqual({
      name: 'rr',
      value: 0.7,
      distribution: 'lognormal',
      low: 0.55,
      high: 0.9,
      source: 'Trial',
    });
    const [usual, later] = centralNumbers(model).at(1).cares;
    expect([usual.transitions[0][1], later.transitions[0][1], later.costs[0]]).toEqual(
      near([[1 - Math.exp(-0.2), 0.14, 140]])[0],
    );
    expect(model.recipe?.count).toBeGreaterThan(1);
  });

  test.each([
    'Age,Well to Dead,Ill to Dead\n60-69,0.1,0.2\n70+,0.15,0.3',
    'Age 70+\n,Well,Ill,Dead\nWell,0.85,0,0.15\nIll,0,0.7,0.3\n\nAge 60–69\n,Well,Ill,Dead\nWell,0.9,0,0.1\nIll,0,0.8,0.2',
    'from,to,Age 60,Age 70\nWell,Dead,0.1,0.15\nIll,Dead,0.2,0.3',
    'Age group,From,Well,Ill,Dead\n60-69,Well,90%,0,10%\n,Ill,0,80%,20%\n70-79,Well,85%,0,15%\n,Ill,0,70%,30%',
  ])('moves by age %#', async (text) => {
    const { model } = await importContents(
      { t: text },
      { startAge: 68, periodLength: 1 },
      { model: MODEL, care: 0 },
    );
    expect(centralNumbers(model).chanceOverTime(0, 1, 2)).toEqual([0.2, 0.2, 0.3]);
  });

  test('a state that is misspelt once is asked about', () =>
    expect(read(`${FIRST}new,Well,Il,0.1`)).rejects.toMatchObject({ options: ['absorbing'] }));
});

describe('units', () => {
  test('rates per 100 person-years and a generator give the same chances', async () => {
    const chances = async (text: string, options: ImportOptions) =>
      chancesIn((await importContents({ t: text }, options, { model: MODEL, care: 0 })).model)[0];
    const expected = near([
      [Math.exp(-0.1), 0, 1 - Math.exp(-0.1)],
      [0, Math.exp(-0.3), 1 - Math.exp(-0.3)],
    ]);
    expect(
      await chances('Transition,Events per 100 person-years\nWell to Dead,20\nIll to Dead,60', {
        periodLength: 0.5,
      }),
    ).toEqual(expected);
    expect(
      await chances(',Well,Ill,Dead\nWell,-0.1,0,0.1\nIll,0,-0.3,0.3', { per: 'period' }),
    ).toEqual(expected);
  });

  test('yearly chances go into a quarterly model only once that is confirmed', async () => {
    const target = { model: { ...MODEL, units: { period: 'quarter' } }, care: 0 };
    const files = { t: block('Annual probabilities', M) };
    await expect(importContents(files, {}, target)).rejects.toMatchObject({ options: ['per'] });
    expect(chancesIn((await importContents(files, { per: 'period' }, target)).model)[0]).toEqual(M);
    const quarter = chancesIn((await importContents(files, { per: 1 }, target)).model)[0];
    let people = [1, 0, 0];
    for (let step = 0; step < 4; step++)
      people = people.map(
        (_, to) =>
          people[0] * quarter[0][to] + people[1] * quarter[1][to] + (to === 2 ? people[2] : 0),
      );
    expect([people]).toEqual(near([M[0]]));
  });

  test('a "%" over one table puts the next in doubt', () =>
    expect(
      read('Usual care (%)\n,Well,Dead\nWell,C,0.6\n\nIntervention\n,Well,Dead\nWell,C,0.4'),
    ).rejects.toMatchObject({ options: ['values'] }));
});

test('a selected range rescues a table that has no labels to go by', async () => {
  const files = {
    t: 'Audit,2024,,,\nward,W,I,D,beds\nfit,0.8,0.15,0.05,12\npoorly,0.1,0.7,0.2,30',
  };
  const target = { model: MODEL, care: 0 };
  await expect(importContents(files, {}, target)).rejects.toMatchObject({ options: ['range'] });
  expect(
    chancesIn((await importContents(files, { range: [mark('B3:D4', 'moves')] }, target)).model)[0],
  ).toEqual(M);
  const { model } = await read(files, {
    range: [mark('A2:D4', 'moves', 'Now')],
    regular: 'Now',
    special: 'Now',
  });
  expect(model.states).toEqual(['fit', 'poorly']);
});

test('a selected matrix replaces the one that the captions point to', async () => {
  const { model } = await importContents(
    { t: MOVES },
    { range: [mark('B8:D9', 'moves')] },
    { model: MODEL, care: 0 },
  );
  expect(chancesIn(model)[0]).toEqual(SPECIAL);
});

test('numbers that are selected without their labels keep them', async () => {
  const files = { t: ',Dead,Ill,Well\nIll,0.2,0.7,0.1\nWell,0.05,0.15,0.8' };
  const { model } = await importContents(
    files,
    { range: [mark('B2:D3', 'moves')] },
    { model: MODEL, care: 0 },
  );
  expect(chancesIn(model)[0]).toEqual(M);
});
