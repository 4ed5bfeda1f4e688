import { withScenarios } from '../model/scenarios.ts';
import type { Model } from '../model/types.ts';

export interface GridRow {
  scenarios: number;
  periods: number;
  padp: number;
  optimum: number;
  bestFixedPolicy: number;
  randomizedBound: number;
  authorsSeconds: number;
}

export function parseGridRows(csv: string): GridRow[] {
  const [, ...lines] = csv.trim().split('\n');
  return lines.map((line) => {
    const [scenarios, periods, padp, optimum, bestFixedPolicy, randomizedBound, authorsSeconds] =
      line.split(',').map(Number);
    return { scenarios, periods, padp, optimum, bestFixedPolicy, randomizedBound, authorsSeconds };
  });
}

/** I(W, T): the first W scenarios of the 500-scenario model, over T periods. */
export function gridInstance(source: Model, scenarios: number, periods: number): Model {
  return { ...withScenarios(source, source.scenarios!.slice(0, scenarios)), periods };
}
