import { type DecimalMark } from '../../../formats/numbers/number.ts';
import { enterCells, perPeriod, type CellEntry } from '../../../model/edits/enter.ts';
import { tidy } from '../../../model/edits/lists.ts';
import { chanceAt } from '../../../model/edits/places.ts';
import { scenarioIn, setCounts, wholeRow } from '../../../model/edits/values.ts';
import { updateRecipe } from '../../../model/edits/whatIf.ts';
import { restOf } from '../../../model/inheritance.ts';
import { periodYears } from '../../../model/time.ts';
import { REST, type Model } from '../../../model/types.ts';
import { parameterWords } from '../../../wording/places.ts';
import { readCell, readNumber, workedOut, type Reader } from '../cells/formulas.ts';
import type { ShownEstimates } from '../useEstimates.ts';
import { readRow, type MatrixView, type RowReading, type TypedRow } from './matrixRow.ts';

export interface RowDraft {
  row: number;
  typed: TypedRow;
  decimalMark?: DecimalMark;
}

/** How one care's table is read and saved, in one view. */
export interface MatrixRows {
  stored: number[][];
  read: (draft: RowDraft) => RowReading;
  /** For drafts without a fault. */
  save: (model: Model, drafts: RowDraft[]) => Model;
}

export function chanceReader(view: MatrixView): Reader {
  return { kind: 'chance', accrual: 'chance', years: view === 'yearly' ? 1 : undefined };
}

function countRows({ model, numbers }: ShownEstimates, care: number): MatrixRows {
  const sizes = model.recipe?.sampleSizes?.[care];
  const stored = numbers.cares[care].transitions.map((row, state) =>
    row.map((chance) => tidy(chance * (sizes?.[state] ?? 0))),
  );
  const read: MatrixRows['read'] = ({ row, typed, decimalMark }) =>
    readRow(typed, {
      stored: stored[row],
      rest: undefined,
      valueOf: (text) => readNumber(text, 'count', decimalMark),
    });
  const save: MatrixRows['save'] = (before, drafts) => {
    const rows: number[][] = [];
    for (const draft of drafts) rows[draft.row] = read(draft).values;
    return updateRecipe(setCounts(before, care, rows), { kind: 'dirichlet' });
  };
  return { stored, read, save };
}

function chanceRows(estimates: ShownEstimates, care: number, reader: Reader): MatrixRows {
  const { model, numbers, scope } = estimates;
  const stored = numbers.cares[care].transitions;
  const restIn = (state: number): number => {
    const rest = restOf(wholeRow(model, scenarioIn(model, scope) ?? model, care, state), state);
    return rest < 0 ? state : rest;
  };
  const readAs = (
    how: Reader,
    { row, typed, decimalMark }: RowDraft,
    chances: number[],
  ): RowReading =>
    readRow(typed, {
      stored: chances,
      rest: restIn(row),
      valueOf: (text, to) => {
        if (!text) return care > 0 ? numbers.cares[0].transitions[row][to] : 0;
        return workedOut(
          estimates,
          perPeriod(model, readCell(model, text, how, decimalMark), 'chance'),
        )[0];
      },
    });

  const read: MatrixRows['read'] = (draft) => {
    const { row, typed } = draft;
    const rest = restIn(row);
    if (!reader.years || !/\d/.test(typed[rest] ?? '')) return readAs(reader, draft, stored[row]);
    // A whole row for a year adds up as it stands. Once converted, only a rest can make it do so.
    const perYear = 1 / (periodYears(model) ?? 1);
    const asTyped = readAs(
      chanceReader('chances'),
      draft,
      stored[row].map((p) => 1 - (1 - p) ** perYear),
    );
    if (asTyped.fault) return asTyped;
    return readAs(
      reader,
      { ...draft, typed: Object.assign([...typed], { [row]: REST }) },
      stored[row],
    );
  };

  const entriesOf = (draft: RowDraft): CellEntry[] => {
    const { row: state, typed: texts, decimalMark } = draft;
    const { remainder = state } = read(draft);
    const rest = restIn(state);
    return stored[state].flatMap((chance, to): CellEntry[] => {
      const place = chanceAt(care, { state, to });
      const text = texts[to]?.trim();
      if (to === remainder) return to === rest ? [] : [{ place, typed: { value: REST } }];
      if (text === undefined) return to === rest ? [{ place, typed: { value: tidy(chance) } }] : [];
      if (!text && care > 0) return [{ place, typed: undefined }];
      return [
        {
          place,
          typed: readCell(model, text, reader, decimalMark),
          words: parameterWords(model, place),
        },
      ];
    });
  };
  return {
    stored,
    read,
    save: (before, drafts) => enterCells(before, drafts.flatMap(entriesOf), scope),
  };
}

export function matrixRows(estimates: ShownEstimates, care: number, view: MatrixView): MatrixRows {
  return view === 'counts'
    ? countRows(estimates, care)
    : chanceRows(estimates, care, chanceReader(view));
}
