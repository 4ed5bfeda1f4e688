import { SICK, WELL } from './clinic.ts';
import type { ClinicTable } from './clinicTable.ts';
import { largest, minus, named, over, plus, times, valueOf, type Amount, type Sum } from './sum.ts';
import { choose, type Decision } from './worthTable.ts';

interface StreamPeriod {
  weight: Amount;
  worth: Sum;
  soFar: Sum;
  rest: Sum;
}

/** The first periods of a reward that is earned for ever, and all that it is worth. */
export function discountedStream(
  reward: number,
  discount: number,
  count: number,
): { periods: StreamPeriod[]; total: Sum } {
  const total = named(
    'Worth for ever',
    over(reward, minus(1, discount)),
    'The whole is the first reward plus the discounted whole again, which leaves this.',
  );
  const periods: StreamPeriod[] = [];
  for (let period = 1; period <= count; period++) {
    const before = periods.at(-1);
    const weight = before ? named(`Weight of period ${period}`, times(before.weight, discount)) : 1;
    const worth = named(`Period ${period}, worth today`, times(reward, weight));
    const soFar = named(
      `Up to period ${period}`,
      plus(...periods.map((each) => each.worth), worth),
    );
    periods.push({
      weight,
      worth,
      soFar,
      rest: named(`After period ${period}`, minus(total, soFar)),
    });
  }
  return { periods, total };
}

/** What one patient is worth if the policy is kept for ever: two equations, solved exactly. */
function policyWorths(
  { states, chances, rewards }: ClinicTable,
  policy: number[],
  discount: number,
  when: string,
): Sum[] {
  const reward = (state: number): number => rewards[policy[state]][state];
  const leaves = [WELL, SICK].map((state) =>
    named(
      `${states[state]}: 1 less the discounted chance of staying`,
      minus(1, times(discount, chances[policy[state]][state][state])),
    ),
  );
  const crosses = [WELL, SICK].map((state) =>
    named(
      `${states[state]}: the discounted chance of being ${states[1 - state]} next`,
      times(discount, chances[policy[state]][state][1 - state]),
    ),
  );
  return [WELL, SICK].map((state) =>
    named(
      `${states[state]}, ${when}`,
      over(
        plus(times(reward(state), leaves[1 - state]), times(reward(1 - state), crosses[state])),
        minus(times(...leaves), times(...crosses)),
      ),
      'The policy’s two equations, solved by putting one into the other.',
    ),
  );
}

/** A policy with its exact worths, and the care that looks best by them. */
export interface PolicyTrial {
  policy: number[];
  worths: Sum[];
  choices: Decision[];
}

export function trialOf(
  table: ClinicTable,
  policy: number[],
  discount: number,
  when: string,
): PolicyTrial {
  const worths = policyWorths(table, policy, discount, when);
  return { policy, worths, choices: choose(table, worths, 'looking ahead', { discount }) };
}

/** The groups for which the other care looks better than the policy's. */
export function switchers({ policy, choices }: PolicyTrial): number[] {
  return [WELL, SICK].filter((state) => {
    const { worth, options } = choices[state];
    return worth.value > options[policy[state]].value + 1e-9;
  });
}

/** How far the worths are from the true ones, in the group where that is most. */
function errorOf(worths: Amount[], truth: Sum[], when: string): Sum {
  const distances = worths.map((own, state) =>
    valueOf(own) > truth[state].value ? minus(own, truth[state]) : minus(truth[state], own),
  );
  return named(
    `Error, ${when}`,
    largest(...distances),
    'The distance to the true worths, which policy iteration ends on.',
  );
}

/** A round of policy iteration, or a sweep of value iteration. */
export interface Iteration extends PolicyTrial {
  error: Sum;
  /** Whether its policy is as good as the best. */
  isBest: boolean;
}

/** From regular care for all, until no group switches. The last policy is the best. */
function improvePolicy(table: ClinicTable, discount: number): PolicyTrial[] {
  const trials: PolicyTrial[] = [];
  for (let policy = [0, 0]; ;) {
    const trial = trialOf(table, policy, discount, `round ${trials.length + 1}`);
    trials.push(trial);
    const switching = switchers(trial);
    if (switching.length === 0) return trials;
    policy = policy.map((care, state) => (switching.includes(state) ? 1 - care : care));
  }
}

/** Value iteration stops at this error. */
export const CLOSE_ENOUGH = 0.01;

export interface Iterations {
  rounds: Iteration[];
  /** From worths of 0, until the error is small and the policy is the best. */
  sweeps: Iteration[];
}

export function iterate(table: ClinicTable, discount: number, fewestSweeps: number): Iterations {
  const trials = improvePolicy(table, discount);
  const truth = trialOf(table, trials[trials.length - 1].policy, discount, 'true worth');
  const judged = (trial: PolicyTrial, when: string): Iteration => ({
    ...trial,
    error: errorOf(trial.worths, truth.worths, when),
    isBest: switchers({ ...truth, policy: trial.policy }).length === 0,
  });
  const sweeps: Iteration[] = [];
  const isDone = ({ error, isBest }: Iteration): boolean => isBest && error.value < CLOSE_ENOUGH;
  while (sweeps.length < fewestSweeps || !isDone(sweeps[sweeps.length - 1])) {
    const when = `sweep ${sweeps.length + 1}`;
    const choices = choose(table, sweeps.at(-1)?.worths ?? [0, 0], when, { discount });
    const [policy, worths] = [choices.map(({ care }) => care), choices.map(({ worth }) => worth)];
    sweeps.push(judged({ choices, policy, worths }, when));
  }
  return { sweeps, rounds: trials.map((trial, at) => judged(trial, `round ${at + 1}`)) };
}
