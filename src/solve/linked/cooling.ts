import type { Problem } from '../../model/problem.ts';
import type { LinkStep } from './linking.ts';
import type { Span } from './shape.ts';
import type { SharedChoice } from './sharedChoice.ts';

/** At a warmth of 1, in units of the slack: a step per person, and the heat per chooser. */
const STEP = 2.5;
const HEAT = { byPolicy: 0.06, byState: 0.2 };
const STEPS_PER_FULL_SCORING = 6;

/** Per linked period. It sets the scale, since rewards may be of any size and hardly differ by care. */
export interface Slack {
  /** By how much the priced bound overrates each person from the period on. */
  perPerson: number[];
  people: number[];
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
  /** Per choice: 1 if some plan may make it. */
  open: Uint8Array;
}

/**
 * The steps that lower a linked bound. Each is answered with its result over all scenarios.
 * It returns nothing if narrowing shows that no plan fits.
 */
export function* cool(
  choice: SharedChoice,
  problem: Problem,
  span: Span & { narrowed: number },
  { perPerson, people }: Slack,
  { steps, firstWarmth, lastWarmth }: Cooling,
): Generator<LinkStep, Cooled | undefined, Float64Array> {
  let verdicts: Float64Array | undefined;
  for (let period = span.first; period < span.narrowed; period++) {
    verdicts = yield { kind: 'narrow', verdicts };
    if (!verdicts.includes(0)) return undefined;
  }
  let gains = yield { kind: 'score', verdicts };

  const { shape } = choice;
  const heat = (shape.isByPolicy ? HEAT.byPolicy : HEAT.byState) / shape.choosers;
  for (let step = 1; step <= steps; step++) {
    const warmth = firstWarmth * (lastWarmth / firstWarmth) ** ((step - 1) / steps);
    const heats = perPerson.map((each, period) => heat * warmth * each * people[period] + 1e-300);
    gains = yield {
      kind: 'step',
      shares: choice.shares(gains, span, heats),
      sizes: perPerson.map((each) => (STEP * warmth * each) / problem.scenarioCount),
      scoresAll: (steps - step) % STEPS_PER_FULL_SCORING === 0,
    };
  }
  const open = new Uint8Array(gains.length);
  for (let at = 0; at < open.length; at++) open[at] = gains[at] > -Infinity ? 1 : 0;
  return { chosen: choice.allowances(gains, span), open };
}
