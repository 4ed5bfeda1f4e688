import {
  difference,
  exactly,
  optimumOf,
  type Difference,
} from '../src/analyze/figures/difference.ts';
import { analyzeFairness, priceOfFairness } from '../src/analyze/capacity/fairness.ts';
import { valueOfFlexibility } from '../src/analyze/capacity/flexibility.ts';
import { valueOfInformation } from '../src/analyze/uncertainty/information.ts';
import {
  nearestPlans,
  valueOfStochasticSolution,
} from '../src/analyze/uncertainty/stochasticSolution.ts';
import { formatNumber, formatSeconds } from '../src/formats/numbers/display.ts';
import type { Solved } from '../src/solve/types.ts';
import type { Laboratory } from './laboratory.ts';
import * as published from './published.ts';

export interface PaperTable {
  /** What a row's first two figures are. */
  keys: ['Scenarios' | 'ε', 'Periods'];
  columns: string[];
  published: number[][];
  /** HiGHS uses one core, so rows that only run HiGHS can run side by side. */
  sideBySide?: boolean;
  usesMip?: boolean;
  row: (lab: Laboratory, published: number[]) => Promise<string[]>;
}

const BY_SIZE: PaperTable['keys'] = ['Scenarios', 'Periods'];
const BY_NOISE: PaperTable['keys'] = ['ε', 'Periods'];
const INEQUALITIES = [{}, { conservation: true }, { totalCapacity: true }];

function percent(value: number): string {
  return formatNumber(value, 2);
}

function figure(found: Difference | null): string {
  if (!found || found.percent === null) return '–';
  return `${found.proven ? '' : '≈ '}${percent(found.percent)}`;
}

/** The time to a proof or, without one, the gap that was left. */
function timeOrGap(seconds: number, gap: number): string {
  return gap === 0 ? formatSeconds(seconds) : `gap ${formatNumber(gap, gap < 0.1 ? 2 : 1)}%`;
}

function runCell(run: Solved | null): string {
  if (!run) return 'too large';
  if (run.bound === null) return 'no bound';
  return timeOrGap(
    run.seconds,
    run.status === 'optimal' ? 0 : (100 * (run.bound - run.value)) / run.value,
  );
}

function padpGap(padp: Solved, best: Solved): string {
  return figure(difference(optimumOf(best), exactly(padp.value), best.value));
}

export const TABLES: Record<string, PaperTable> = {
  inequalities: {
    keys: BY_SIZE,
    columns: ['Paper: plain', 'with 1', 'with 2', 'HiGHS: plain', 'with 1', 'with 2'],
    published: published.INEQUALITIES,
    sideBySide: true,
    usesMip: true,
    async row(lab, [scenarios, periods, ...theirs]) {
      const cells = INEQUALITIES.map((_, at) => timeOrGap(theirs[2 * at], theirs[2 * at + 1]));
      for (const inequality of INEQUALITIES) {
        cells.push(runCell(await lab.mip(lab.grid(scenarios, periods), inequality)));
      }
      return cells;
    },
  },
  'padp-small': {
    keys: BY_SIZE,
    columns: ['Paper: CPLEX', 'PADP', 'PADP gap %', 'Ours: HiGHS', 'PADP', 'PADP gap %', '`best`'],
    published: published.PADP_SMALL,
    usesMip: true,
    async row(lab, [scenarios, periods, mipSeconds, padpSeconds, gap]) {
      const problem = lab.grid(scenarios, periods);
      const [mip, best, padp] = [
        await lab.mip(problem),
        await lab.best(problem),
        await lab.padp(problem),
      ];
      const theirs = [formatSeconds(mipSeconds), formatSeconds(padpSeconds), percent(gap)];
      return [
        ...theirs,
        runCell(mip),
        formatSeconds(padp.seconds),
        padpGap(padp, best),
        runCell(best),
      ];
    },
  },
  'padp-large': {
    keys: BY_SIZE,
    columns: [
      'Paper: CPLEX',
      'PADP',
      'PADP gain %',
      'Ours: HiGHS',
      'PADP',
      'PADP gain %',
      'PADP gap %',
      '`best`',
    ],
    published: published.PADP_LARGE,
    usesMip: true,
    async row(lab, [scenarios, periods, mipSeconds, mipGap, padpSeconds, gain]) {
      const problem = lab.grid(scenarios, periods);
      const [mip, best, padp] = [
        await lab.mip(problem),
        await lab.best(problem),
        await lab.padp(problem),
      ];
      const theirs = [timeOrGap(mipSeconds, mipGap), formatSeconds(padpSeconds), percent(gain)];
      const ourGain = mip ? percent(100 * (padp.value / mip.value - 1)) : '–';
      return [
        ...theirs,
        runCell(mip),
        formatSeconds(padp.seconds),
        ourGain,
        padpGap(padp, best),
        runCell(best),
      ];
    },
  },
  evss: {
    keys: BY_NOISE,
    columns: ['Paper %', 'Ours, low %', 'Ours, high %'],
    published: published.EVSS,
    async row(lab, [noise, periods, theirs]) {
      const problem = lab.noisy(noise, periods);
      const [best, optima] = [await lab.best(problem), await lab.ownOptima(problem)];
      const nearest = await nearestPlans(
        lab.engine.runTask,
        problem,
        { optima, fallback: best },
        lab.limits,
      );
      const { low, high } = valueOfStochasticSolution(problem, nearest, best);
      return [percent(theirs), figure(low), figure(high)];
    },
  },
  evpi: {
    keys: BY_NOISE,
    columns: ['Paper %', 'Ours %'],
    published: published.EVPI,
    async row(lab, [noise, periods, theirs]) {
      const problem = lab.noisy(noise, periods);
      return [
        percent(theirs),
        figure(valueOfInformation(await lab.ownOptima(problem), await lab.best(problem))),
      ];
    },
  },
  fairness: {
    keys: BY_SIZE,
    columns: ['Paper %', 'Ours %', 'Against partial coverage %'],
    published: published.FAIRNESS,
    async row(lab, [scenarios, periods, theirs]) {
      const problem = lab.grid(scenarios, periods);
      const best = await lab.best(problem);
      const { ceiling, partial } = await analyzeFairness(
        lab.engine.runTask,
        problem,
        best,
        lab.limits,
      );
      const attainable =
        partial &&
        difference(optimumOf({ ...partial, bound: null }), optimumOf(best), partial.value);
      return [percent(theirs), figure(priceOfFairness(ceiling, best)), figure(attainable)];
    },
  },
  flexibility: {
    keys: BY_SIZE,
    columns: ['Paper %', 'Ours %'],
    published: published.FLEXIBILITY,
    async row(lab, [scenarios, periods, theirs]) {
      const problem = lab.grid(scenarios, periods);
      const fixed = await lab.engine.runTask('fixedPolicy', {
        problem,
        timeLimit: lab.settings.seconds,
      });
      return [percent(theirs), figure(valueOfFlexibility(fixed, await lab.best(problem)))];
    },
  },
};
