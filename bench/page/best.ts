import { compileProblem, type Problem } from '../../src/model/problem.ts';
import type { Model } from '../../src/model/types.ts';
import type { Solution } from '../../src/solve/types.ts';
import * as hard from '../../src/testing/hardModels.ts';
import type { Engine } from '../../src/workers/engine.ts';
import { CHRONIC_CARE } from '../../src/model/examples/chronicCare.ts';
import { duration, percent, times, type Settings, type Table } from '../table.ts';
import { check, grid, GRID_ROWS, LADDER, ONE_WORKER, race, timed, TWO_WORKERS } from './setup.ts';

const gapOf = ({ bound, value }: Solution): number => (bound ?? Infinity) / (value ?? 0) - 1;

/** Everything that one run announced, with its result last. */
async function follow(engine: Engine, problem: Problem, timeLimit: number): Promise<Solution[]> {
  const heard: Solution[] = [];
  const onProgress = (solution: Solution): number => heard.push(solution);
  heard.push(await engine.solve('best', problem, { timeLimit, onProgress }));
  for (const { strategy, value } of heard) check(problem, strategy, value);
  return heard;
}

function firstTime(heard: Solution[], holds: (solution: Solution) => boolean): string {
  const first = heard.find(holds);
  return first ? duration(first.seconds) : 'not reached';
}

export async function gridProofs({ all }: Settings): Promise<Table> {
  const rows: string[][] = [];
  for (const { scenarios, periods } of GRID_ROWS) {
    const { name, problem, optimum, padp } = grid(scenarios, periods);
    const proves = all || scenarios <= 25 || periods === 5 || (scenarios === 500 && periods === 40);
    const heard = await follow(TWO_WORKERS, problem, proves ? 180 : 1);
    const last = heard[heard.length - 1];
    if (heard.some(({ bound }) => bound !== null && bound < optimum * (1 - 1e-8))) {
      throw new Error(`A bound on ${name} lies below its optimum.`);
    }
    if (last.status === 'optimal') check(problem, last.strategy, optimum);
    const afterOneSecond = heard.findLast(({ seconds }) => seconds <= 1)?.value ?? 0;
    rows.push([
      name,
      percent(1 - padp / optimum),
      percent(1 - afterOneSecond / optimum),
      firstTime(heard, ({ value }) => (value ?? 0) > optimum * (1 - 1e-8)),
      firstTime(heard, (solution) => gapOf(solution) <= 0.02),
      proves ? firstTime(heard, ({ status }) => status === 'optimal') : 'see --all',
    ]);
  }
  const columns = [
    'Instance',
    'PADP loses',
    'Best loses at 1 s',
    'Optimum found',
    '2% certified',
    'Proven',
  ];
  return { columns, rows };
}

export async function twoWorkers({ all }: Settings): Promise<Table> {
  const rows: string[][] = [];
  for (const { name, problem, optimum } of [grid(250, 10), ...(all ? [grid(500, 40)] : [])]) {
    const [one, two] = await race(
      3,
      [ONE_WORKER, TWO_WORKERS].map((engine) => async () => {
        check(problem, (await engine.solve('best', problem)).strategy, optimum);
      }),
    );
    rows.push([name, duration(one), duration(two), times(one / two)]);
  }
  return { columns: ['Proof of', 'One worker', 'Two workers', 'Speed-up'], rows };
}

export async function againstHighs(): Promise<Table> {
  const { name, problem, optimum } = grid(25, 5);
  const prove = async (method: 'best' | 'mip', tightLinking = false): Promise<void> => {
    const { strategy, status } = await TWO_WORKERS.solve(method, problem, { tightLinking });
    if (status !== 'optimal') throw new Error(`${method} did not prove ${name}.`);
    check(problem, strategy, optimum);
  };
  await prove('best');
  const [best] = await race(9, [() => prove('best')]);
  const [, plain] = await timed(() => prove('mip'));
  const [, tight] = await timed(() => prove('mip', true));
  return {
    columns: [`Proof of ${name}`, 'Time', 'Against best'],
    rows: [
      ['Best', duration(best), ''],
      ["HiGHS, the paper's formulation", duration(plain), times(plain / best)],
      ['HiGHS, tighter linking bounds', duration(tight), times(tight / best)],
    ],
  };
}

const LADDER_GOAL = 7_218_000;

export async function hardModels({ all }: Settings): Promise<Table> {
  const timeLimit = all ? 10 : 5;
  const models: Record<string, Model> = {
    'The default example': CHRONIC_CARE,
    '1,200 periods': { ...CHRONIC_CARE, periods: 1200 },
    Arrivals: hard.arrivalsModel(),
    'Low mortality': hard.lowMortalityModel(),
    'Scenarios disagree': hard.disagreementModel(),
    '1,200 periods with arrivals': { ...hard.arrivalsModel(), periods: 1200 },
    'Ladder of 20 states': LADDER,
    'Ladder of 40 states': hard.ladderModel(20),
  };
  const rows: string[][] = [];
  let note = '';
  for (const [name, model] of Object.entries(models)) {
    const heard = await follow(TWO_WORKERS, compileProblem(model), timeLimit);
    const [first, last] = [heard[0], heard[heard.length - 1]];
    const total = Math.round(last.value ?? NaN).toLocaleString('en-US');
    const end =
      last.status === 'optimal' ? `proven in ${duration(last.seconds)}` : percent(gapOf(last));
    const found = firstTime(heard, ({ value }) => value === last.value);
    rows.push([name, duration(first.seconds), percent(gapOf(first)), total, found, end]);
    if (model !== LADDER) continue;
    const reached = firstTime(heard, ({ value }) => (value ?? 0) >= LADDER_GOAL);
    note = `The ladder of 20 states passes ${LADDER_GOAL.toLocaleString('en-US')} after ${reached}.`;
  }
  const columns = [
    'Model',
    'First plan',
    'First gap',
    'Best total',
    'Found after',
    `Gap after ${timeLimit} s`,
  ];
  return { columns, rows, note };
}
