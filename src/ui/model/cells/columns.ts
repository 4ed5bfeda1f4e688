import { enterCells, type Typed } from '../../../model/edits/enter.ts';
import type { ByState } from '../../../model/edits/lists.ts';
import type { Field, Place } from '../../../model/edits/places.ts';
import { accrualOf } from '../../../model/edits/statements.ts';
import type { Model } from '../../../model/types.ts';
import { parameterWords } from '../../../wording/places.ts';
import type { ShownEstimates } from '../useEstimates.ts';
import type { NumberKind, Reader } from './formulas.ts';
import { firstPeriodOf, shownCell, type ShownCell } from './shownCell.ts';

interface Column<Shown, Entered> {
  title: string;
  values: readonly Shown[];
  /** Gets the new values by row, with gaps for the rest. */
  apply: (model: Model, values: ByState<Entered>) => Model;
  /** Takes the unit from a text that was applied, where the model has none yet. */
  adoptUnit?: (model: Model, text: string) => Model;
  placeholder?: string;
}

interface TextColumn extends Column<string, string> {
  takes: 'text';
}

interface NumberColumn extends Column<number, number> {
  takes: 'numbers';
  kind: NumberKind;
}

/** A cell that was emptied arrives as null. */
export interface FormulaColumn extends Column<ShownCell, Typed | null>, Reader {
  takes: 'formulas';
}

export type ValueColumn = TextColumn | NumberColumn | FormulaColumn;

const KINDS: Partial<Record<Field, NumberKind>> = { transitions: 'chance', arrivals: 'count' };

/** A column of the estimates' cells, all of one field. */
export function placeColumn(
  estimates: ShownEstimates,
  title: string,
  places: readonly Place[],
  years?: number,
): FormulaColumn {
  const [first] = places;
  return {
    takes: 'formulas',
    title,
    kind: KINDS[first.field] ?? 'signed',
    accrual: accrualOf(first),
    years,
    period: firstPeriodOf(estimates, first),
    values: places.map((place) => shownCell(estimates, place)),
    apply: (model, values) => {
      const entries = values.flatMap((typed, row) => {
        // A paste may have added groups.
        const place = places[row] ?? { ...first, state: row };
        if (typed === undefined) return [];
        const emptied = place.care > 0 || estimates.scope !== undefined ? undefined : { value: 0 };
        return { place, typed: typed ?? emptied, words: parameterWords(model, place) };
      });
      return enterCells(model, entries, estimates.scope);
    },
  };
}

export function stateColumn(
  estimates: ShownEstimates,
  title: string,
  { field, care = 0, years }: { field: Field; care?: number; years?: number },
): FormulaColumn {
  const places = estimates.model.states.map((_, state) => ({ field, care, state }));
  return placeColumn(estimates, title, places, years);
}
