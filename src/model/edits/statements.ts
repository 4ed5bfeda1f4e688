import { namesIn, PERIOD } from '../formula/names.ts';
import { factorOf, fill, match, times, treeOf } from '../formula/templates.ts';
import { periodYears, wholeUnits } from '../time.ts';
import type { Model, Parameter, Value } from '../types.ts';
import { isFormula, type Place } from './places.ts';
import { findParameter, linkAt, soleUsers, usageOf } from './usage.ts';

/** A cell as its evidence came: "20% a year, rising by 3% a year". Any formula is at least a `core`. */
export interface Statement {
  core: Value;
  /** The periods that the core is about. */
  span: number;
  /** By how much of itself the core rises in each unit of the clock, which counts years. */
  rise?: { rate: Value; clock: Value };
}

/** How a number changes with the time that it is about. One-off amounts do not. */
export type Accrual = 'chance' | 'amount' | 'once';

const RISING = 'core * (1 + rate) ^ clock';
const RESCALED = 'RESCALE(chance, factor)';

export function accrualOf({ field }: Place): Accrual {
  if (field === 'transitions') return 'chance';
  return field === 'rewards' || field === 'costs' || field === 'arrivals' ? 'amount' : 'once';
}

/** The years since the plan began, as a formula. */
export function yearsElapsed(years: number): Value {
  return times(`${PERIOD} - 1`, years);
}

export function statedValue({ core, span, rise }: Statement, accrual: Accrual): Value {
  const risen = rise ? fill(RISING, { core, ...rise }) : core;
  if (Math.abs(span - 1) < 1e-9 || risen === 0) return risen;
  if (accrual === 'amount') return times(risen, 1 / span);
  return fill(RESCALED, { chance: risen, factor: times(1, 1 / span) });
}

export function isAtom(value: Value): boolean {
  return typeof value === 'number' || treeOf(value).kind === 'name';
}

function withoutSpan(model: Model, value: string, accrual: Accrual): [Value, span: number] {
  const years = periodYears(model);
  if (!years || accrual === 'once') return [value, 1];
  if (accrual === 'amount') {
    const [core, factor] = factorOf(value);
    return isAtom(core) && wholeUnits(years / factor)?.[0] === 1 ? [core, 1 / factor] : [value, 1];
  }
  const parts = match(RESCALED, value);
  const [above, scale] = factorOf(parts?.factor ?? '0');
  const span = 1 / (Number(above) * scale);
  return parts && Number.isFinite(span) && wholeUnits(years * span)
    ? [parts.chance, span]
    : [value, 1];
}

export function statementOf(model: Model, value: Value, accrual: Accrual): Statement {
  if (!isFormula(value)) return { core: value, span: 1 };
  const [risen, span] = withoutSpan(model, value, accrual);
  const parts = accrual === 'chance' ? match(RISING, risen) : undefined;
  if (!parts || !namesIn(String(parts.clock)).has(PERIOD)) return { core: risen, span };
  return { core: parts.core, span, rise: { rate: parts.rate, clock: parts.clock } };
}

/** The parameter that `core` names, if it is this cell's alone. Typing in the cell then sets it. */
export function ownParameter(model: Model, place: Place, core: Value): Parameter | undefined {
  const parameter = findParameter(model, core);
  if (typeof parameter?.value !== 'number') return undefined;
  if (model.scenarios?.some((scenario) => findParameter(scenario, core))) return undefined;
  const { places = [], parameters = [], resources = [] } = usageOf(model, parameter.name) ?? {};
  const isOwn =
    parameters.length === 1
      ? places.length + resources.length === 0 && parameters[0] === linkAt(model, place)
      : soleUsers(model, parameter.name, place)?.every(
          (care) => place.care === 0 || care === place.care,
        );
  return isOwn ? parameter : undefined;
}
