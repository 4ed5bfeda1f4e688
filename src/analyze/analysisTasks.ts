import type { Problem } from '../model/problem.ts';
import { solveWithUse } from './capacity/capacityCurve.ts';
import { bestFixedPolicy, type FixedPolicyResult } from './capacity/fixedPolicy.ts';
import { partialCoverage } from './capacity/partialCoverage.ts';
import { pricedTotals, relaxedTotals } from './capacity/randomizedBound.ts';
import { nearestFeasible } from './nearest/nearestFeasible.ts';
import { solveVariant } from './solveVariant.ts';
import { unseenOutcomes } from './uncertainty/freshScenarios.ts';
import { solveEach } from './uncertainty/information.ts';
import { committedRuns } from './uncertainty/realPatients.ts';
import { rollingRun } from './uncertainty/rollingHorizon.ts';
import { tornadoBars } from './uncertainty/tornado.ts';

export const analysisTasks = {
  committedRuns,
  fixedPolicy: (input: { problem: Problem; timeLimit: number }): FixedPolicyResult =>
    bestFixedPolicy(input.problem, input.timeLimit),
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
