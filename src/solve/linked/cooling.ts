import type { Problem } from '../../model/problem.ts';
import { sum } from '../../model/vectors.ts';
import type { LinkStep } from './linking.ts';
import type { Span } from './shape.ts';
import type { SharedChoice } from './sharedChoice.ts';

/** At a warmth of 1, in units of the slack: a step per person, and the heat per chooser. */
const STEP = 2.5;
const HEAT = 0.2;
const STEPS_PER_FULL_SCORING = 6;

/** Per linked period. It sets the scale, since rewards may be of any size and hardly differ by care. */
export interface Slack {
  /** By how much the priced bound overrates each person from the period on. */
  perPerson: number[];
  people: number[];
}

/** Per linked period: the slack of all people from then on. */
export function slackLeft({ perPerson, people }: Slack): number[] {
  return perPerson.map((each, period) => each * sum(people.slice(period)));
}

export interface Cooling {
  steps: number;
  firstWarmth: number;
  lastWarmth: number;
}

/** Both hold within the span. */
export interface Cooled {
  /** Per period: what the shared choice adds to its allowance. */
  chosen: number[];
  /** Per choice: the most that it gains, or −∞ if no plan makes it. */
  gains: Float64Array;
}

/**
 * The steps that lower a linked bound by changing the worths. Where more people enter a state than its
 * choices count on, its worth is too high. A change is passed back to earlier periods along the current
 * mix of cares, so that one step reaches all the way. Each step is answered with its result over all
 * scenarios. It returns nothing if narrowing leaves no plan.
 */
export function* cool(
  choice: SharedChoice,
  problem: Problem,
  span: Span,
  { perPerson, people }: Slack,
  { steps, firstWarmth, lastWarmth }: Cooling,
): Generator<LinkStep, Cooled | undefined, Float64Array> {
  const { shape } = choice;
  let verdicts: Float64Array | undefined;
  for (let period = span.first; shape.isByPolicy && period < span.end; period++) {
    verdicts = yield { kind: 'narrow', verdicts };
    if (!verdicts.includes(0)) return undefined;
  }
  let gains = yield { kind: 'score', verdicts };

  const heat = HEAT / shape.choosers;
  for (let step = 1; step <= steps; step++) {
    const warmth = firstWarmth * (lastWarmth / firstWarmth) ** ((step - 1) / steps);
    const heats = perPerson.map((each, period) => heat * warmth * each * people[period] + 1e-300);
    gains = yield {
      kind: 'step',
      shares: choice.shares(gains, span, heats),
      sizes: perPerson.map((each) => (STEP * warmth * each) / problem.scenarioCount),
      scoring:
        step === steps ? 'last' : (steps - step) % STEPS_PER_FULL_SCORING ? 'running' : 'all',
    };
  }
  return { chosen: choice.allowances(gains, span), gains };
}
