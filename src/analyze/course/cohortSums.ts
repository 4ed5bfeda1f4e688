import { evaluate } from '../../evaluate/evaluate.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { REGULAR, SPECIAL, type Clinic, type ClinicTable } from './clinicTable.ts';
import { behind, largest, minus, named, over, plus, products, times, valueOf } from './sum.ts';
import type { Amount, Sum } from './sum.ts';

/** One period of the forward equations. */
export interface CohortPeriod {
  /** Per state, the Dead last. */
  people: Amount[];
  /** Per state, the people in special care. */
  served: Amount[];
  places: Amount;
  earned: Sum;
  soFar: Sum;
}

/** Says how many of each living group get special care. */
export type Serve = (period: number, people: Amount[]) => Amount[];

/** Whole groups, or the shares of them that a relaxation chose. */
function byShares({ states }: ClinicTable, shares: number[][]): Serve {
  return (period, people) =>
    shares[period].map((share, state) => {
      if (share % 1 === 0) return share && people[state];
      const name = `${states[state]} in special care in period ${period + 1}`;
      return named(name, times(share, people[state]), 'The share that the relaxation chose.');
    });
}

/** The cohort through `decisions` periods and the final one. `suffix` ends every sum's name. */
export function cohortSums(
  { states, start, chances, rewards, finalRewards }: ClinicTable,
  decisions: number,
  serve: Serve,
  suffix = '',
): CohortPeriod[] {
  const periods: CohortPeriod[] = [];
  let people: Amount[] = [...start, 0];
  for (const period of range(decisions + 1)) {
    const when = (at = period): string => `period ${at + 1}${suffix}`;
    const isFinal = period === decisions;
    const living = people.slice(0, -1);
    const served = isFinal ? living.map(() => 0) : serve(period, living);
    const flows = living.flatMap((all, state) => {
      const special = { state, care: SPECIAL, count: served[state] };
      if (valueOf(served[state]) === 0) return { state, care: REGULAR, count: all };
      if (valueOf(served[state]) === valueOf(all)) return special;
      const rest = named(
        `${states[state]} in regular care in ${when()}`,
        minus(all, served[state]),
      );
      return [special, { state, care: REGULAR, count: rest }];
    });
    const counts = flows.map(({ count }) => count);
    const each = flows.map(({ state, care }) => (isFinal ? finalRewards : rewards[care])[state]);
    const earned = named(
      `Earned in ${when()}`,
      products(counts, each),
      `Each group’s patients times its ${isFinal ? 'final reward' : 'reward under the care that it gets'}.`,
    );
    const taken = served.filter((count) => valueOf(count) > 0);
    const places =
      taken.length > 1
        ? named(`Places used in ${when()}`, plus(...taken), 'Everyone in special care.')
        : (taken[0] ?? 0);
    const soFar =
      period === 0
        ? earned
        : named(
            isFinal ? `Total${suffix}` : `Earned up to ${when()}`,
            plus(...periods.map((earlier) => earlier.earned), earned),
            'What each period earns, added up.',
          );
    periods.push({ people, served, places, earned, soFar });

    const dead = people[states.length];
    people = [...states, 'Dead'].map((name, to) => {
      const arriving = products(
        counts,
        flows.map(({ state, care }) => chances[care][state][to]),
      );
      return named(
        `${name} in ${when(period + 1)}`,
        to === states.length && dead !== 0 ? plus(dead, arriving) : arriving,
        `Each group of the period before, times its chance of being ${name} next.`,
      );
    });
  }
  return periods;
}

/** The mean of one amount per scenario, by their weights. */
export function meanOf(name: string, { tables }: Clinic, amounts: Amount[]): Sum {
  const weights = tables.map(({ weight }) => weight);
  return weights.every((weight) => weight === weights[0])
    ? named(name, over(plus(...amounts), amounts.length), 'The mean of the scenarios.')
    : named(name, products(weights, amounts), 'Each scenario times its chance.');
}

export interface PlanSums {
  /** By scenario and period. */
  cohorts: CohortPeriod[][];
  /** By scenario. */
  totals: Sum[];
  total: Sum;
  /** By decision period, in the scenario that uses most. */
  places: Amount[];
}

/** The sums behind a plan of shares, in every scenario. */
export function shareSums(clinic: Clinic, shares: number[][]): PlanSums {
  const isCertain = clinic.tables.length === 1;
  const cohorts = clinic.tables.map((table) =>
    cohortSums(table, shares.length, byShares(table, shares), isCertain ? '' : ` (${table.name})`),
  );
  const totals = cohorts.map((periods) => periods[shares.length].soFar);
  const places = shares.map((_, period) => {
    const each = cohorts.map((periods) => periods[period].places);
    const isSame = each.every((amount) => amount === each[0]) || isCertain;
    return isSame ? each[0] : named(`Most places used in period ${period + 1}`, largest(...each));
  });
  return {
    cohorts,
    totals,
    places,
    total: isCertain ? totals[0] : meanOf('Total', clinic, totals),
  };
}

/** The sums behind the evaluator's total of a plan for whole groups. */
export function planSums(clinic: Clinic, strategy: Strategy): PlanSums {
  const sums = shareSums(clinic, strategy);
  return { ...sums, total: behind(evaluate(clinic.problem, strategy).value, sums.total) };
}

/** A plan's total, under a name that tells it from the others in a sum. */
export function totalOf(clinic: Clinic, strategy: Strategy, name: string): Sum {
  return { ...planSums(clinic, strategy).total, name };
}

export function noSpecialCare({ model }: Clinic): Strategy {
  return range(model.periods - 1).map(() => model.states.map(() => REGULAR));
}

export function baselineOf(clinic: Clinic): Sum {
  return totalOf(clinic, noSpecialCare(clinic), 'Regular care throughout');
}
