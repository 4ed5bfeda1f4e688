import type { Flag } from './flags.ts';

export const IMPORT_FLAGS: Record<string, Flag> = {
  into: { value: 'MODEL', help: 'print MODEL with one matrix, or other figures, replaced' },
  care: { value: 'regular|special|NAME', help: 'the kind of care whose matrix is replaced' },
  regular: { value: 'NAME', help: 'the action, caption, sheet or file that is regular care' },
  special: { value: 'NAME', help: 'the one that is special care; any others are left out' },
  cares: { value: 'A,B,…', help: 'all the kinds of care, least intensive first' },
  absorbing: { value: 'NAME', help: 'the state that nobody leaves' },
  periods: { value: 'N', help: 'periods, the last of which has no decision' },
  capacity: { value: 'N', help: 'places in special care' },
  population: { value: 'N', help: 'people at the start' },
  range: {
    value: '[SHEET!]A1:D4[=ROLE[:CARE]]',
    help:
      'read these cells as moves (the default), visits, rewards, costs, head-counts, parameters ' +
      'or life-table, or ignore them; may be repeated',
  },
  transpose: { help: 'columns, not rows, are the states that people leave' },
  values: {
    value: 'KIND',
    help: 'probabilities, percentages, counts or rates (default: as the headings and sums say)',
  },
  per: { value: 'TIME', help: 'the time that the chances or rates are for, such as "1 year"' },
  'period-length': { value: 'TIME', help: 'the length of a period, such as "3 months"' },
  'start-age': { value: 'YEARS', help: 'the age in period 1, for moves by age' },
  column: { value: 'NAME', help: 'the column of a life table to use' },
  dates: { value: 'dmy|mdy', help: 'how to read dates of visits such as 01/02/2025' },
  differences: { help: 'later kinds of care list only the moves that differ from the first' },
  uncertainty: { help: 'draw scenarios from the counts, sample sizes or intervals of the moves' },
  encoding: {
    value: 'NAME',
    help: 'the code page of text that is not Unicode, such as windows-1251',
  },
  json: { help: 'has no effect: a model file is JSON' },
};
