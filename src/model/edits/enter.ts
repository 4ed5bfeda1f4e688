import { InputError } from '../inputError.ts';
import { quoted } from '../place.ts';
import { periodsIn } from '../time.ts';
import { REST, type Model, type Parameter, type Value } from '../types.ts';
import { sharedParameters, withLinks, withoutIdleLinks } from './links.ts';
import type { ByState } from './lists.ts';
import {
  addParameter,
  isUncertain,
  renameParameter,
  setEvidence,
  updateParameter,
} from './parameters.ts';
import { withNewParameter, withoutLeftovers, type Evidence } from './parameters.ts';
import { mapCells, valueAt, type Change, type Place } from './places.ts';
import { setUse } from './resources.ts';
import { accrualOf, isAtom, ownParameter, statedValue, statementOf } from './statements.ts';
import type { Accrual } from './statements.ts';
import { findParameter, linkAt, soleUsers } from './usage.ts';
import { givenAt, setValues, type Scope } from './values.ts';

/** What was typed for a cell, such as `lapse = 20% (15 to 25) a year`. */
export interface Typed extends Evidence {
  name?: string;
  /** The time that it is about, if that is not one period. */
  years?: number;
  /** It was written out in full, after "=". */
  isVerbatim?: boolean;
}

export interface CellEntry {
  place: Place;
  /** Without it, the cell inherits again. */
  typed: Typed | undefined;
  /** For the parameter that an interval needs. */
  words?: { name: string; label: string };
}

function spanOf(model: Model, { years }: Typed, accrual: Accrual): number {
  if (years === undefined) return 1;
  if (accrual === 'once') throw new InputError('This number takes no length of time.');
  return periodsIn(model, years);
}

/** The value for one period, at the central estimate. */
export function perPeriod(model: Model, typed: Typed, accrual: Accrual): Value {
  return statedValue({ core: typed.value, span: spanOf(model, typed, accrual) }, accrual);
}

/** The cell's own parameter stays unless a control made it only to hold an interval. */
function keeps(own: Parameter, typed: Typed, isBuiltOn: boolean): boolean {
  if (typeof typed.value !== 'number') return false;
  return (
    isBuiltOn || isUncertain(typed) || !own.label || !!(typed.name ?? own.source ?? own.slider)
  );
}

function entered(before: Model, model: Model, entry: CellEntry, scope: Scope): [Model, Change] {
  const { place, typed, words = { name: 'estimate', label: 'Estimate' } } = entry;
  if (typed?.value === REST && linkAt(before, place)) {
    throw new InputError(
      'Another kind of care has an effect on this move, so it cannot be the rest.',
    );
  }
  if (!typed || typed.value === REST) return [model, { place, value: typed?.value }];
  const accrual = accrualOf(place);
  const span = spanOf(model, typed, accrual);
  const old = statementOf(before, givenAt(before, place, scope) ?? 0, accrual);
  const rise = typed.isVerbatim || typed.value === 0 || !isAtom(old.core) ? undefined : old.rise;
  const stating = (edited: Model, core: Value): [Model, Change] => [
    edited,
    { place, value: statedValue({ core, span, rise }, accrual) },
  ];
  if (scope !== undefined && isUncertain(typed)) {
    throw new InputError('A named scenario takes single numbers, without intervals.');
  }
  const quality = accrual === 'chance' ? 'chance' : 'amount';
  const own = scope === undefined ? ownParameter(before, place, old.core) : undefined;
  const isBuiltOn =
    !!own && !!soleUsers(before, own.name, place)?.some((care) => care !== place.care);
  if (own && keeps(own, typed, isBuiltOn)) {
    if (isBuiltOn && Math.abs(span / old.span - 1) > 1e-9) {
      throw new InputError(
        `Other kinds of care build on ${quoted(own.name)}, so give it for the same length of time.`,
      );
    }
    const edited = setEvidence(model, own.name, typed, quality);
    return stating(
      renameParameter(edited, own.name, typed.name ?? own.name),
      typed.name ?? own.name,
    );
  }
  const [shared] = sharedParameters(before, place, old.core);
  if (shared && typeof typed.value === 'number' && !typed.isVerbatim && !linkAt(before, place)) {
    throw new InputError(
      `Other kinds of care use ${quoted(shared)} here, and would not follow. Change that parameter, or start with = to replace the cell anyway.`,
    );
  }
  if (!typed.name && !isUncertain(typed)) return stating(model, typed.value);
  const [added, name] = withNewParameter(model, words, typed, quality);
  if (!typed.name) return stating(added, name);
  const named = updateParameter(added, name, { label: undefined });
  return stating(renameParameter(named, name, typed.name), typed.name);
}

/** Puts what was typed into the cells, as ordinary formulas. Throws an InputError. */
export function enterCells(given: Model, entries: readonly CellEntry[], scope?: Scope): Model {
  const builtOn = entries.flatMap(({ place }) => {
    const named = findParameter(given, valueAt(given.estimates, place))?.name;
    return sharedParameters(given, place, named).length > 0
      ? { state: place.state, to: place.to! }
      : [];
  });
  const [model] = withLinks(given, builtOn);
  let edited = model;
  // What was typed once for several cells is one estimate, and so one parameter.
  const known = new Map<Typed | undefined, Change>();
  const changes = entries.map((entry) => {
    const { place, typed } = entry;
    if (typed && known.has(typed)) return { place, value: known.get(typed)?.value };
    const [next, change] = entered(model, edited, entry, scope);
    edited = next;
    known.set(typed, change);
    return change;
  });
  return withoutLeftovers(model, withoutIdleLinks(model, setValues(edited, changes, scope)));
}

/** As `enterCells`, for what one person takes of a resource. An emptied cell is null. */
export function enterUse(
  model: Model,
  resource: number,
  care: number,
  typed: ByState<Typed | null>,
): Model {
  let edited = model;
  const values = typed.map((one, state) => {
    if (!one) return one === null ? 0 : undefined;
    if (isUncertain(one))
      throw new InputError(
        'What a person takes is the same in every scenario, so it has no interval.',
      );
    if (one.name && typed.indexOf(one) === state)
      edited = addParameter(edited, one.name, { value: one.value });
    return perPeriod(model, { ...one, value: one.name ?? one.value }, 'amount');
  });
  return setUse(edited, resource, care, values);
}

/** Takes each worth that was given for a period as that of a year. */
export function readWorthsAsYearly(model: Model): Model {
  const span = periodsIn(model, 1);
  return mapCells(model, (value, { field }) =>
    field === 'rewards' && statementOf(model, value, 'amount').span === 1
      ? statedValue({ core: value, span }, 'amount')
      : value,
  );
}
