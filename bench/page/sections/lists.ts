import diabetes from '../../../fixtures/reference-2/services/diabetes.json';
import staged150 from '../../../fixtures/reference-2/services/staged-150.json';
import staged20 from '../../../fixtures/reference-2/services/staged-20.json';
import { evaluateBaseline, evaluateList } from '../../../src/evaluate/evaluate.ts';
import { CHRONIC_CARE } from '../../../src/model/examples/chronicCare.ts';
import { movesOf } from '../../../src/model/flow.ts';
import { parseModel } from '../../../src/model/parseModel.ts';
import { compileProblem, type Problem } from '../../../src/model/problem.ts';
import type { Model } from '../../../src/model/types.ts';
import { spellsOf } from '../../../src/solve/list/spells.ts';
import type { ListSolved } from '../../../src/solve/listSolution.ts';
import * as hard from '../../../src/testing/hardModels.ts';
import { duration, percent, type Table } from '../../table.ts';
import { ONE_WORKER, race, TWO_WORKERS } from '../setup.ts';

function withScenarioCount(model: Model, count: number): Model {
  return { ...model, recipe: model.recipe && { ...model.recipe, count } };
}

const MODELS: Record<string, Model> = {
  'Chronic care': CHRONIC_CARE,
  'with 1,000 scenarios': withScenarioCount(CHRONIC_CARE, 1000),
  'with 5,000 scenarios': withScenarioCount(CHRONIC_CARE, 5000),
  Arrivals: hard.arrivalsModel(),
  'over 200 periods': { ...hard.arrivalsModel(), periods: 200 },
  'Scenarios disagree': hard.disagreementModel(),
  'Ladder of 40 states': hard.ladderModel(20),
  '`diabetes.json`': parseModel(diabetes),
  '`staged-20.json`': parseModel(staged20),
  '`staged-150.json`': parseModel(staged150),
};

async function checkedList(problem: Problem): Promise<ListSolved & { bound: number }> {
  const solution = await TWO_WORKERS.solveList(problem);
  if ('reason' in solution || solution.bound === null)
    throw new Error('Expected a list with a bound.');
  const { value, feasible } = evaluateList(problem, solution.list);
  if (!feasible || Math.abs(value / solution.value - 1) > 1e-10)
    throw new Error('The evaluator rejects the list.');
  return { ...solution, bound: solution.bound };
}

async function row(name: string, problem: Problem): Promise<string[]> {
  const { list, value, bound, seconds } = await checkedList(problem);
  const baseline = evaluateBaseline(problem).value;
  const { scenarioCount, decisionCount, careCount } = problem;
  const size = scenarioCount * decisionCount * careCount * movesOf(problem).count;
  const engines = [ONE_WORKER, TWO_WORKERS];
  const times = await race(
    seconds < 0.25 ? 7 : 3,
    engines.map((engine) => () => engine.solveList(problem)),
  );
  return [
    name,
    `${(size / 1e6).toFixed(2)}M`,
    percent((value - baseline) / (bound - baseline)),
    String(spellsOf(list).length),
    ...times.map(duration),
  ];
}

export default async function lists(): Promise<Table> {
  const rows: string[][] = [];
  for (const [name, model] of Object.entries(MODELS))
    rows.push(await row(name, compileProblem(model)));
  return {
    columns: ['Model', 'Size', 'Attainable gain', 'Lists', 'One worker', 'Two workers'],
    rows,
    note: 'Median times for the final list and its priced bound, on warm workers. Size is scenarios × decision periods × cares × moves.',
  };
}
