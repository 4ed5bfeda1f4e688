import { solveWithUse } from './capacity/capacityCurve.ts';
import { fixedPolicy } from './capacity/fixedPolicy.ts';
import { partialCoverage } from './capacity/partialCoverage.ts';
import { pricedTotals, relaxedTotals } from './capacity/randomizedBound.ts';
import { nearestFeasible } from './nearest/nearestFeasible.ts';
import type { RunTask } from './runTask.ts';
import { unseenOutcomes } from './uncertainty/freshScenarios.ts';
import { solveEach } from './uncertainty/information.ts';
import { committedRuns } from './uncertainty/realPatients.ts';
import { rollingRun } from './uncertainty/rollingHorizon.ts';
import { tornadoBars } from './uncertainty/tornado.ts';
import { solveVariant } from './variants/solveVariant.ts';

export const analysisTasks = {
  committedRuns,
  fixedPolicy,
  nearestFeasible,
  partialCoverage,
  pricedTotals,
  relaxedTotals,
  rollingRun,
  solveEach,
  solveVariant,
  solveWithUse,
  tornadoBars,
  unseenOutcomes,
};

export type RunAnalysisTask = RunTask<typeof analysisTasks>;
