import { solveWithUse } from './capacity/capacityCurve.ts';
import { ceilingTotals, pricedTotal } from './capacity/ceiling.ts';
import { fixedPolicy } from './capacity/fixedPolicy.ts';
import { flexibilityAt } from './capacity/flexibility.ts';
import { listWithUse } from './capacity/listCurve.ts';
import { partialCoverage } from './capacity/partialCoverage.ts';
import { nearestFeasible } from './nearest/nearestFeasible.ts';
import type { RunTask } from './runTask.ts';
import { regretOf, swingsOf } from './sensitivity/swings.ts';
import { freshOutcomes, heldOutOutcomes } from './uncertainty/freshScenarios.ts';
import { solveEach } from './uncertainty/information.ts';
import { committedRuns, rollingOutcome } from './uncertainty/realPatients.ts';
import { baselineValue } from './variants/baseline.ts';
import { solveVariant } from './variants/solveVariant.ts';

/** What the analyses run on workers. Each analysis names the few that it needs. */
export const analysisTasks = {
  baselineValue,
  ceilingTotals,
  committedRuns,
  fixedPolicy,
  flexibilityAt,
  freshOutcomes,
  heldOutOutcomes,
  listWithUse,
  nearestFeasible,
  partialCoverage,
  pricedTotal,
  regretOf,
  rollingOutcome,
  solveEach,
  solveVariant,
  solveWithUse,
  swingsOf,
};

export type RunAnalysisTask = RunTask<typeof analysisTasks>;
