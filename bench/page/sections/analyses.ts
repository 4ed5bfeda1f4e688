import nominalFile from '../../../fixtures/paper-grid/nominal.json';
import { capacityCurve } from '../../../src/analyze/capacity/capacityCurve.ts';
import { adoptEstimate } from '../../../src/analyze/expert/adopt.ts';
import { paperRules } from '../../../src/analyze/expert/paperRules.ts';
import { sampleRules } from '../../../src/analyze/expert/sampleRules.ts';
import { ownOptima, valueOfInformation } from '../../../src/analyze/uncertainty/information.ts';
import {
  nearestPlans,
  valueOfStochasticSolution,
} from '../../../src/analyze/uncertainty/stochasticSolution.ts';
import { CHRONIC_CARE } from '../../../src/model/examples/chronicCare.ts';
import { centralNumbers, type CareNumbers } from '../../../src/model/numbers.ts';
import { parseModel } from '../../../src/model/parseModel.ts';
import { compileProblem } from '../../../src/model/problem.ts';
import { duration, type Table } from '../../table.ts';
import { timed, TWO_WORKERS } from '../setup.ts';

const { runTask } = TWO_WORKERS;
const verdict = (isProven: boolean): string => (isProven ? 'proven' : 'a range');

async function curveRows(): Promise<string[][]> {
  const start = performance.now();
  const seconds = (): number => (performance.now() - start) / 1000;
  let shapeAt: number | undefined;
  let wholeAt: number | undefined;
  const curve = await capacityCurve(
    runTask,
    { problem: compileProblem(CHRONIC_CARE), resource: 0 },
    {
      workers: 2,
      onProgress({ hasShape, complete, ceiling }) {
        if (hasShape) shapeAt ??= seconds();
        if (complete && ceiling.length > 0) wholeAt ??= seconds();
      },
    },
  );
  return [
    ['Capacity curve, usable shape', duration(shapeAt ?? seconds()), ''],
    [
      'Capacity curve, whole',
      duration(wholeAt ?? seconds()),
      curve.complete ? 'complete' : 'incomplete',
    ],
  ];
}

async function informationRows(): Promise<string[][]> {
  const problem = compileProblem(CHRONIC_CARE);
  const best = await TWO_WORKERS.solve('best', problem);
  if (!best.strategy) throw new Error(best.reason);
  const [optima, first] = await timed(() => ownOptima(runTask, problem, best, { workers: 2 }));
  const [nearest, second] = await timed(() =>
    nearestPlans(runTask, problem, { optima, fallback: best }, { workers: 2 }),
  );
  const { low } = valueOfStochasticSolution(problem, nearest, best);
  return [
    ['EVPI', duration(first), verdict(valueOfInformation(optima, best).proven)],
    ["EVSS, with the scenarios' own optima", duration(first + second), verdict(low.proven)],
  ];
}

async function samplerRow(): Promise<string[]> {
  const model = parseModel(nominalFile);
  const [estimate, seconds] = await timed(() => sampleRules(model, paperRules('Death'), runTask));
  if ('fault' in estimate) throw new Error("The paper's rules were refused.");
  const [sampled, known] = [adoptEstimate(CHRONIC_CARE, estimate), model].map(
    (each) => centralNumbers(each).at(0).cares,
  );
  const worst = (pick: (effects: CareNumbers) => number[]): number =>
    Math.max(
      ...known.flatMap((_, care) =>
        pick(known[care]).map((value, at) => Math.abs(value - pick(sampled[care])[at])),
      ),
    );
  const chances = worst(({ transitions }) => transitions.flat()).toFixed(3);
  const rewards = worst((effects) => effects.rewards).toFixed(1);
  return [
    "Sampling the paper's expert rules",
    duration(seconds),
    `within ${chances} and ${rewards}`,
  ];
}

export default async function analyses(): Promise<Table> {
  const rows = [...(await curveRows()), ...(await informationRows()), await samplerRow()];
  return { columns: ['On the default example', 'Time', 'Result'], rows };
}
