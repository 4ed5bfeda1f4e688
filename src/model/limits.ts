export const LIMITS = {
  states: 40,
  periods: 1200,
  scenarios: 5000,
  /** Scenarios × states², which sizes the transition tables. */
  transitionCells: 2_000_000,
  /** Scenarios × states × periods, which sizes the occupancy tables. */
  occupancyCells: 5_000_000,
  rules: 50_000,
  expertRules: 5000,
  nameLength: 200,
  textLength: 20_000,
  /** Keeps every total far from overflow. */
  magnitude: 1e15,
} as const;

/** How far a row of probabilities may be from 1: what six printed decimals can explain. */
export const ROW_SUM_TOLERANCE = 2.5e-5;

/** The most scenarios that fit the memory limits at this size. */
export function maxScenarios(states: number, periods: number): number {
  const byTransitions = LIMITS.transitionCells / states ** 2;
  const byOccupancy = LIMITS.occupancyCells / (states * periods);
  return Math.floor(Math.min(LIMITS.scenarios, byTransitions, byOccupancy));
}
