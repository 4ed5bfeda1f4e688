import {
  REST,
  type CareEstimates,
  type Estimates,
  type Model,
  type Scenario,
  type Value,
  type ValueMatrix,
  type Values,
} from './types.ts';
import { range } from './vectors.ts';

export const MOVE_FIELDS = ['transitions', 'moveRewards', 'moveCosts'] as const;
export const STATE_FIELDS = ['rewards', 'costs'] as const;
export const SHARED_FIELDS = ['finalRewards', 'arrivals'] as const;

export function emptyCare(): CareEstimates {
  return { transitions: [], rewards: [], costs: [], moveRewards: [], moveCosts: [] };
}

export function emptyEstimates(careCount: number): Estimates {
  return { cares: range(careCount).map(emptyCare), finalRewards: [], arrivals: [] };
}

export function isGiven(values: Values | undefined): values is Values {
  return values !== undefined && values.some((value) => value !== undefined);
}

function isEmptyCare(care: CareEstimates): boolean {
  return (
    MOVE_FIELDS.every((field) => !care[field].some(isGiven)) &&
    STATE_FIELDS.every((field) => !isGiven(care[field]))
  );
}

export function isEmptyLayer(layer: Estimates): boolean {
  return layer.cares.every(isEmptyCare) && SHARED_FIELDS.every((field) => !isGiven(layer[field]));
}

function coversAll(under: Values, over: Values): boolean {
  for (let at = 0; at < under.length; at++) {
    if (over[at] === undefined && under[at] !== undefined) return false;
  }
  return true;
}

function layValues(under: Values = [], over: Values = []): Values {
  if (over.length === 0) return under;
  if (coversAll(under, over)) return over;
  return range(Math.max(under.length, over.length)).map((at) => over[at] ?? under[at]);
}

/** One row of transitions over another. Its own rest replaces the other's. */
export function layRow(under: Values | undefined, over: Values | undefined, state: number): Values {
  if (!isGiven(over)) return under ?? [];
  if (!under || coversAll(under, over)) return over;
  const row = layValues(under, over);
  const oldRest = under.indexOf(REST);
  if (over.includes(REST)) {
    if (oldRest >= 0 && over[oldRest] === undefined) row[oldRest] = undefined;
  } else if (oldRest < 0 && over[state] === undefined && under[state] !== undefined) {
    row[state] = REST;
  }
  return row;
}

/** The cell of a whole row that takes what the others leave, or −1 if the row must sum to 1. */
export function restOf(row: Values, state: number): number {
  const named = row.indexOf(REST);
  return named < 0 && row[state] === undefined ? state : named;
}

function layMatrix(
  under: ValueMatrix,
  over: ValueMatrix,
  lay: (under: Values | undefined, over: Values | undefined, state: number) => Values,
): ValueMatrix {
  if (under.length === 0 || over.length === 0) return over.length === 0 ? under : over;
  const rows: ValueMatrix = [];
  for (let state = 0; state < Math.max(under.length, over.length); state++) {
    rows.push(lay(under[state], over[state], state));
  }
  return rows;
}

function layCare(under: CareEstimates, over: CareEstimates): CareEstimates {
  return {
    transitions: layMatrix(under.transitions, over.transitions, layRow),
    rewards: layValues(under.rewards, over.rewards),
    costs: layValues(under.costs, over.costs),
    moveRewards: layMatrix(under.moveRewards, over.moveRewards, layValues),
    moveCosts: layMatrix(under.moveCosts, over.moveCosts, layValues),
  };
}

/** A scenario's estimates over the model's. Later cares still omit what they inherit. */
export function layEstimates(under: Estimates, over: Estimates): Estimates {
  return {
    cares: under.cares.map((care, at) => layCare(care, over.cares[at])),
    finalRewards: layValues(under.finalRewards, over.finalRewards),
    arrivals: layValues(under.arrivals, over.arrivals),
  };
}

/** What each cell holds once everything is inherited. A gap that is left is 0, or the rest. */
export function wholeEstimates({ estimates }: Model, scenario?: Scenario): Estimates {
  const laid = scenario ? layEstimates(estimates, scenario.estimates) : estimates;
  const [first, ...later] = laid.cares;
  return { ...laid, cares: [first, ...later.map((care) => layCare(first, care))] };
}

/** Visits each formula of a layer, with the path to its cell from that layer. */
export function eachFormula(
  layer: Estimates,
  visit: (formula: string, path: (string | number)[]) => void,
): void {
  const inValues = (values: Values = [], path: () => (string | number)[]): void => {
    for (let at = 0; at < values.length; at++) {
      const value: Value | undefined = values[at];
      if (typeof value === 'string' && value !== REST) visit(value, [...path(), at]);
    }
  };
  layer.cares.forEach((estimates, care) => {
    for (const field of MOVE_FIELDS) {
      estimates[field].forEach((row, from) => inValues(row, () => ['cares', care, field, from]));
    }
    for (const field of STATE_FIELDS) inValues(estimates[field], () => ['cares', care, field]);
  });
  for (const field of SHARED_FIELDS) inValues(layer[field], () => [field]);
}
