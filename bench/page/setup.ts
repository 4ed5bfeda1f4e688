import ladderUrl from '../../fixtures/ladder-20-states.json?url';
import gridUrl from '../../fixtures/paper-grid/chronic-care-500.json?url';
import expected from '../../fixtures/paper-grid/expected.csv?raw';
import { evaluate } from '../../src/evaluate/evaluate.ts';
import { parseModel } from '../../src/model/parseModel.ts';
import { compileProblem, type Problem } from '../../src/model/problem.ts';
import type { Model, Strategy } from '../../src/model/types.ts';
import { gridInstance, parseGridRows, type GridRow } from '../../src/testing/paperGrid.ts';
import { browserSpawners } from '../../src/workers/browserEngine.ts';
import { createEngine, type Engine } from '../../src/workers/engine.ts';
import { quantile } from '../table.ts';

export const ONE_WORKER: Engine = createEngine(browserSpawners, 1);
export const TWO_WORKERS: Engine = createEngine(browserSpawners, 2);
export const GRID_ROWS: GridRow[] = parseGridRows(expected);

export async function fetchModel(url: string): Promise<Model> {
  return parseModel(await (await fetch(url)).json());
}

export const LADDER: Model = await fetchModel(ladderUrl);
const gridSource = await fetchModel(gridUrl);

export function grid(
  scenarios: number,
  periods: number,
): GridRow & { name: string; model: Model; problem: Problem } {
  const row = GRID_ROWS.find((r) => r.scenarios === scenarios && r.periods === periods);
  if (!row) throw new Error(`The grid has no I(${scenarios},${periods}).`);
  const model = gridInstance(gridSource, scenarios, periods);
  return { ...row, name: `I(${scenarios},${periods})`, model, problem: compileProblem(model) };
}

/** Throws unless the evaluator finds the strategy feasible and worth `value`. */
export function check(problem: Problem, strategy: Strategy | null, value: number | null): void {
  const scored = strategy && evaluate(problem, strategy);
  if (scored?.feasible && value !== null && Math.abs(scored.value / value - 1) < 1e-8) return;
  throw new Error(`Expected a feasible plan worth ${value}, got ${scored?.value ?? 'none'}.`);
}

export async function timed<Result>(
  run: () => Result | Promise<Result>,
): Promise<[Result, number]> {
  const start = performance.now();
  const result = await run();
  return [result, (performance.now() - start) / 1000];
}

/** The median seconds of each run. They take turns, so that all meet the same machine. */
export async function race(rounds: number, runs: (() => Promise<unknown>)[]): Promise<number[]> {
  const seconds = runs.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, run] of runs.entries()) seconds[at].push((await timed(run))[1]);
  }
  return seconds.map((each) => quantile(each, 0.5));
}
