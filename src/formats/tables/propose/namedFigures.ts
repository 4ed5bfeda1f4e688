import { withoutCare } from '../careWords.ts';
import { headingOf, subjectOf } from '../headings.ts';
import { isExit } from '../labels.ts';
import { isFigure, textOf } from '../sheet.ts';
import type { Cast } from './cast.ts';
import { saidBy } from './evidence.ts';
import type { Figure, Reading } from './reading.ts';

const KIND_WORDS =
  /\b(utility|utilities|qalys?|rewards?|costs?|weight|state|health|per|patient|year|cycle|gbp|usd|eur|[cu])\b/g;
const MOST_ROWS = 2000;

function kindOf(label: string): 'reward' | 'cost' | undefined {
  const subject =
    subjectOf(label) ?? { u: 'reward', c: 'cost' }[/^([cu])[_.]/.exec(label)?.[1] ?? ''];
  return subject === 'reward' || subject === 'cost' ? subject : undefined;
}

/** Rows such as "Utility of Well" or "c_Ill" in a table of inputs, if they cover every state. */
export function namedFigures({ block }: Reading, cast: Cast, kind: 'reward' | 'cost'): Figure[] {
  const { sheet, columns, labels } = block;
  const figures = block.rows.slice(0, MOST_ROWS).flatMap((row): Figure[] => {
    const cells = sheet.rows[row];
    const label = textOf(cells[columns[0]]);
    const state = kindOf(label) === kind ? cast.stateIn(label) : undefined;
    if (!state) return [];
    const named = cast.careIn(state.rest);
    if (withoutCare((named?.rest ?? state.rest).replace(KIND_WORDS, ''))) return [];
    const numbers = columns.filter((column) => isFigure(cells[column]));
    const byCare = numbers.filter((column) => cast.careIn(labels[column]));
    const values =
      byCare.length > 0
        ? byCare
        : [numbers.find((column) => headingOf(labels[column]) === 'value') ?? numbers[0]];
    return values.flatMap((column) => {
      const care = cast.careIn(labels[column] ?? '')?.care ?? named?.care ?? '';
      return column === undefined
        ? []
        : {
            sheet,
            row,
            column,
            kind,
            state: state.state,
            care,
            scenario: '',
            said: saidBy([label]),
          };
    });
  });
  const lacking = cast.states.filter(
    (name) => !isExit(name) && !figures.some(({ state }) => state === name),
  );
  return lacking.length === 0 ? figures : [];
}
