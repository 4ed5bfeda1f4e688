export const LIMITS = {
  states: 200,
  cares: 8,
  resources: 4,
  periods: 1200,
  scenarios: 5000,
  /** Scenarios × distinct periods × cares × possible moves, which sizes the transition tables. */
  transitionCells: 16_000_000,
  /** Scenarios × states × periods, which sizes the occupancy tables. */
  occupancyCells: 5_000_000,
  rules: 50_000,
  expertRules: 5000,
  parameters: 1000,
  tables: 100,
  tableRows: 5000,
  formulaLength: 1000,
  /** Brackets within brackets, in one formula. */
  formulaBrackets: 50,
  /** Operations within operations, counting those of the parameters that a formula uses. */
  formulaDepth: 600,
  /** Distinct operations in all formulas × the periods that each is worked out for. */
  formulaCells: 20_000_000,
  linesPerPeriod: 10_000,
  nameLength: 200,
  textLength: 20_000,
  /** Keeps every total far from overflow. */
  magnitude: 1e15,
} as const;

/** How far a row of probabilities may be from 1: what six printed decimals can explain. */
export const ROW_SUM_TOLERANCE = 2.5e-5;

/** A remainder that a program works out, such as 1 − 0.9 − 0.1, can miss 0 or 1 by rounding. */
export function withoutRoundingError(chance: number): number {
  if (chance < 0) return chance >= -1e-12 ? 0 : chance;
  return chance > 1 && chance <= 1 + 1e-12 ? 1 : chance;
}

/** The most scenarios that fit the memory limits. `chances` is the count in one scenario. */
export function maxScenarios(states: number, periods: number, chances = 1): number {
  const byTransitions = LIMITS.transitionCells / chances;
  const byOccupancy = LIMITS.occupancyCells / (states * periods);
  return Math.floor(Math.min(LIMITS.scenarios, byTransitions, byOccupancy));
}

/** A count or a limit, as messages print it. */
export function printedCount(value: number): string {
  return value.toLocaleString('en-US');
}

/** A worked-out number, as messages print it. */
export function printedNumber(value: number): string {
  return String(Number(value.toPrecision(7)));
}
