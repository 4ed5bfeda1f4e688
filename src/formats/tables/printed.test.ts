import { expect, test } from 'vitest';
import { fixtureModel } from '../../testing/fixtures.ts';
import { chancesIn, importContents, near } from '../../testing/tableFiles.ts';
import type { ImportOptions } from './options.ts';

const MODEL = fixtureModel('tables-2/model');
const M = [
  [0.8, 0.15, 0.05],
  [0.1, 0.7, 0.2],
];
const LONG_NAMES = {
  ...MODEL,
  states: ['Mild disease', 'Severe disease'],
  absorbingState: 'Lost to follow-up',
};

const read = (text: string, options: ImportOptions = {}, model = MODEL) =>
  importContents({ 'Pasted table': text }, options, { model, care: 0 });

test.each(
  Object.entries({
    'R with a prompt':
      '> table(before, after)\n      after\nbefore Dead Ill Well\n  Ill    10  35    5\n  Well   10  30  160\n> ',
    'R without names for the sides':
      '      \n       Dead Ill Well\n  Ill    10  35    5\n  Well   10  30  160',
    'R with the destinations down the side':
      '      from\nto     Ill Well\n  Dead  10   10\n  Ill   35   30\n  Well   5  160',
    'R with margins':
      '      to\nfrom   Dead Ill Well Sum\n  Ill    10  35    5  50\n  Well   10  30  160 200\n  Sum    20  65  165 250',
    knitr: '##      Well  Ill Dead\n## Well  0.8 0.15 0.05\n## Ill   0.1 0.70 0.20',
    'R with names on top only':
      '     Well  Ill Dead\n[1,]  0.8 0.15 0.05\n[2,]  0.1 0.70 0.20\n[3,]  0.0 0.00 1.00',
    'R with shuffled names on top only':
      '     Dead  Ill Well\n[1,] 1.00 0.00  0.0\n[2,] 0.20 0.70  0.1\n[3,] 0.05 0.15  0.8',
    'R with names beside only':
      '     [,1] [,2] [,3]\nIll   0.7 0.10 0.20\nWell 0.15 0.80 0.05\nDead  0.0 0.00 1.00',
    'R in two pieces':
      '     Well  Ill\nWell  0.8 0.15\nIll   0.1 0.70\nDead  0.0 0.00\n     Dead\nWell 0.05\nIll  0.20\nDead 1.00',
    'a data frame':
      '  Var1 Var2 Freq\n1  Ill Dead   10\n2 Well Dead   10\n3  Ill  Ill   35\n4 Well  Ill   30\n5  Ill Well    5\n6 Well Well  160',
    'a tibble':
      '# A tibble: 6 × 3\n  from  to        n\n  <chr> <chr> <int>\n1 Ill   Dead     10\n2 Well  Dead     10\n3 Ill   Ill      35\n4 Well  Ill      30\n5 Ill   Well      5\n6 Well  Well    160',
    'write.table of a data frame':
      '"Var1" "Var2" "Freq"\n"1" "Ill" "Dead" 10\n"2" "Well" "Dead" 10\n"3" "Ill" "Ill" 35\n"4" "Well" "Ill" 30\n"5" "Ill" "Well" 5\n"6" "Well" "Well" 160',
    markovchain:
      'Unnamed Markov chain \n A  3 - dimensional discrete Markov Chain defined by the following states: \n Well, Ill, Dead \n The transition matrix  (by rows)  is defined as follows: \n     Well  Ill Dead\nWell  0.8 0.15 0.05\nIll   0.1 0.70 0.20\nDead  0.0 0.00 1.00',
    'a sparse matrix':
      '3 x 3 sparse Matrix of class "dgCMatrix"\n     Well  Ill Dead\nWell  0.8 0.15 0.05\nIll   0.1 0.70 0.20\nDead  .   .    1.00',
    pandas:
      'to    Dead  Ill  Well\nfrom                 \nIll     10   35     5\nWell    10   30   160',
    'pandas with the origins on top':
      'from  Ill  Well\nto             \nDead   10    10\nIll    35    30\nWell    5   160',
    'numpy printed': '[[0.8  0.15 0.05]\n [0.1  0.7  0.2 ]\n [0.   0.   1.  ]]',
    'numpy shown':
      '>>> P\narray([[0.8 , 0.15, 0.05],\n       [0.1 , 0.7 , 0.2 ],\n       [0.  , 0.  , 1.  ]], dtype=float32)',
    'numpy saved':
      '8.000000000000000444e-01 1.499999999999999944e-01 5.000000000000000278e-02\n1.000000000000000056e-01 6.999999999999999556e-01 2.000000000000000111e-01',
    'a list of lists': 'P = [[0.8, 0.15, 0.05], [0.1, 0.7, 0.2]]',
    LaTeX:
      '\\begin{tabular}{lrrr}\n\\toprule\n & Well & Ill & Dead \\\\\n\\midrule\nWell & 80\\% & 15\\% & 5\\% \\\\\nIll & 10\\% & 70\\% & 20\\% \\\\\n\\bottomrule\n\\end{tabular}',
    'a PDF with a long corner':
      'Table 2 Annual transition probabilities\nState at baseline Well Ill Dead\nWell 0·80 0·15 0·05\nIll 0·10 0·70 0·20\nValues are means.',
    'a PDF with counts and shares':
      'Baseline state Well Ill Dead Total\nWell (n = 200) 160 (80.0) 30 (15.0) 10 (5.0) 200 (100)\nIll (n = 50) 5 (10.0) 35 (70.0) 10 (20.0) 50 (100)',
    'a PDF with named moves':
      'Transition Probability Source\nWell to Well 0.8 Audit\nWell to Ill 0.15 Smith 2020\nWell to Dead 0.05 Audit\nIll to Well 0.1 Audit\nIll to Ill 0.7 Audit\nIll to Dead 0.2 Audit',
    'shares with counts':
      'From\tWell, % (n)\tIll, % (n)\tDead, % (n)\nWell\t80 (160)\t15 (30)\t5 (10)\nIll\t10 (5)\t70 (35)\t20 (10)',
    'counts under "n (%)"':
      'From\tWell, n (%)\tIll, n (%)\tDead, n (%)\nWell\t1,600 (80%)\t300 (15%)\t100 (5%)\nIll\t5 (10%)\t35 (70%)\t10 (20%)',
    'fractions with shares':
      'From\tWell\tIll\tDead\nWell\t160/200 (80%)\t30/200 (15%)\t10/200 (5%)\nIll\t5/50 (10%)\t35/50 (70%)\t10/50 (20%)',
    'percentages with intervals':
      'From\tWell\tIll\tDead\nWell\t80% (75–85)\t15% (11–19)\t5% (3–8)\nIll\t10% (6–15)\t70% (62–77)\t20% (14–27)',
    'standard errors and footnotes':
      'Mean (SE)\tWell\tIll\tDead\nWell*\t0.80 (0.02)\t0.15 (0.01)†\t0.05 (0.01)\nIll\t0.10 ± 0.02\t0.70 ± 0.03\t0.20ᵃ\n* At least two visits',
    'a caption with "95% CI"':
      'Probability (95% CI)\n\tWell\tIll\tDead\nWell\tC\t0.15 (0.1, 0.2)\t0.05 (0.01, 0.1)\nIll\t0.1 (0.05, 0.2)\tC\t0.2 (0.1, 0.3)',
    'a footnote that gives the scale':
      '\tWell\tIll\tDead\nWell\tC\t15\t5\nIll\t10\tC\t20\nValues are percentages',
    'a scale of 1,000': 'Per 1,000 patients\tWell\tIll\tDead\nWell\tC\t150\t50\nIll\t100\tC\t200',
    'times on the labels':
      '\tWell at follow-up\tIll at follow-up\tDead\nWell at baseline\t0.8\t0.15\t0.05\nIll at baseline\t0.1\t0.7\t0.2',
    'only those who move':
      'Parameter\tValue\t95% CI\nFrom Well to Ill\t0.15\t0.1–0.2\nFrom Well to Dead\t0.05\t0.02–0.1\nFrom Ill to Well\t0.1\t0.05–0.2\nFrom Ill to Dead\t0.2\t0.1–0.3\nDiscount rate\t0.035\t',
    'a blank diagonal': '\tWell\tIll\tDead\nWell\t–\t0.15\t0.05\nIll\t0.1\t–\t0.2',
    'moves along the top': 'Well to Ill,Well to Dead,Ill to Well,Ill to Dead\n0.15,0.05,0.1,0.2',
    'names of parameters as moves':
      'name,value\np_Well_Ill,0.15\np_Well_Dead,0.05\np_Ill_Well,0.1\np_Ill_Dead,0.2',
    '"rates" that sum to 1':
      'Annual transition rates\n,Well,Ill,Dead\nWell,0.8,0.15,0.05\nIll,0.1,0.7,0.2',
    'a neighbour with no gap':
      ',Well,Ill,Dead,Cycle,Well\nWell,0.8,0.15,0.05,1,500\nIll,0.1,0.7,0.2,2,400\n,,,,3,328',
    'hazard ratios below':
      ',Well,Ill,Dead\nWell,0.8,0.15,0.05\nIll,0.1,0.7,0.2\n\nTransition,Hazard ratio\nWell to Ill,0.7\nIll to Dead,0.8',
    'merged label cells': 'From,,Well,Ill,Dead\nWell,,0.8,0.15,0.05\nIll,,0.1,0.7,0.2',
  }),
)('%s', async (_, text) => {
  expect(chancesIn((await read(text)).model)[0]).toEqual(near(M));
});

test.each(
  Object.entries({
    'a PDF':
      'From Mild disease Severe disease Lost to follow-up\nMild disease 0.8 0.15 0.05\nSevere disease 0.1 0.7 0.2',
    'a PDF with no corner':
      'Severe disease Mild disease Lost to follow-up\nMild disease 0.15 0.8 0.05\nSevere disease 0.7 0.1 0.2',
    R: '                to\nfrom             Lost to follow-up Mild disease Severe disease\n  Mild disease                  10          160             30\n  Severe disease                10            5             35',
    'an aligned list':
      '            from                to    p\n1   Mild disease    Severe disease 0.15\n2   Mild disease Lost to follow-up 0.05\n3 Severe disease      Mild disease 0.10\n4 Severe disease Lost to follow-up 0.20',
    'named moves':
      'Move\tp\nMild disease to Severe disease\t0.15\nMild disease to Lost to follow-up\t0.05\nSevere disease to Mild disease\t0.1\nSevere disease to Lost to follow-up\t0.2',
  }),
)('names of several words in %s', async (_, text) => {
  expect(chancesIn((await read(text, {}, LONG_NAMES)).model)[0]).toEqual(near(M));
});

test.each<[string, string, string?]>([
  ['the label says 210', '\tWell\tIll\tDead\nWell (n=210)\t160\t30\t10\nIll (n=50)\t5\t35\t10'],
  [
    'percentages are of each column',
    '\tWell\tIll\nWell\t160 (80)\t5 (10)\nIll\t30 (15)\t35 (70)\nDead\t0 (0)\t0 (0)'
      .replace('160 (80)', '170 (85)')
      .replace('35 (70)', '45 (90)'),
    'transpose',
  ],
  ['speak of rates', 'Transition rates\n,Well,Ill,Dead\nWell,C,0.15,0.05\nIll,0.1,C,0.2', 'values'],
  [
    'holds rates. What time',
    ',Well,Ill,Dead\nWell,-0.2,0.15,0.05\nIll,0.1,-0.3,0.2\nDead,0,0,0',
    'per',
  ],
  [
    'caption speaks of something else',
    'Hazard ratios\nFrom,To,Value\nWell,Ill,0.7\nIll,Dead,0.8',
    'range',
  ],
  ['no rows of transitions', 'From,To,Hazard ratio\nWell,Ill,0.7\nIll,Dead,0.8', 'range'],
  [
    'outside its interval',
    '\tWell\tIll\tDead\nWell\t0.8 (0.85–0.9)\t0.15\t0.05\nIll\t0.1\t0.7\t0.2',
  ],
  ['fewer cells than the header', 'From Well Ill Dead\nWell 0.8 0.15 0.05\nIll 0.8 0.2'],
  [
    '"Healthy" is not one of the states',
    '        Dead Healthy Sick\nHealthy 0.05    0.8 0.15\nSick    0.20    0.1 0.70',
  ],
  [
    '"Gesund" is not one of the states',
    'Tot Krank Gesund\n0.05 0.15 0.8\n0.2 0.7 0.1'.replace('Tot Krank Gesund', 'Gesund Krank Tot'),
  ],
])('it is not misread: %s', async (message, text, option) => {
  const expected = { message: expect.stringContaining(message) };
  await expect(read(text)).rejects.toMatchObject(
    option ? { ...expected, options: expect.arrayContaining([option]) } : expected,
  );
});

test('a state may be called C', async () => {
  const model = { ...MODEL, states: ['B', 'A'], absorbingState: 'C' };
  expect(chancesIn((await read('A,B,C\n0.7,0.1,0.2\n0.15,0.8,0.05', {}, model)).model)[0]).toEqual(
    M,
  );
});

test('an array with a third dimension gives a care for each layer', async () => {
  const text =
    'array([[[0.8 , 0.2 ],\n        [0.  , 1.  ]],\n\n       [[0.9 , 0.1 ],\n        [0.  , 1.  ]]])';
  const settings = { periods: 3, capacity: 1, population: 9 };
  await expect(importContents({ p: text }, settings)).rejects.toThrow(
    'Which of "Table 1", "Table 2"',
  );
  const { model } = await importContents({ p: text }, { ...settings, regular: 'Table 2' });
  expect(chancesIn(model)).toEqual([[[0.9, 0.1]], [[0.8, 0.2]]]);
});
