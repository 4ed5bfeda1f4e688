import {
  formatCount,
  formatList,
  formatNumber,
  formatPercent,
  unitsOf,
} from '../formats/display.ts';
import { capacityProfile } from '../model/problem.ts';
import { scenarioCount, scenarioName } from '../model/scenarios.ts';
import type { Counting, Model } from '../model/types.ts';
import { range, sum } from '../model/vectors.ts';
import type { Solved } from '../solve/types.ts';
import type { ShownPlan } from '../analyze/plan/shownPlan.ts';
import { capacityText, horizonText, rewardText } from './units.ts';
import { planFault } from './faults.ts';
import { rulesInForce } from './names.ts';
import { guarantee } from './proof.ts';

const MOST_LISTED = 6;

const COUNTING_WORDS: Record<Counting, string> = {
  start: 'at the start of',
  end: 'at the end of',
  'half-cycle': 'halfway through',
};

function present(sentences: (string | false | undefined)[]): string[] {
  return sentences.filter((sentence) => typeof sentence === 'string');
}

export function capacitySentence(model: Model): string {
  const { capacity, period } = unitsOf(model);
  const profile = capacityProfile(model);
  const [least, most] = [Math.min(...profile), Math.max(...profile)].map((value) =>
    formatNumber(value),
  );
  if (least === most)
    return `The capacity is ${capacityText(model, profile[0])} in every ${period}.`;
  const inOrder =
    profile.length <= 24
      ? ` (in order: ${profile.map((value) => formatNumber(value)).join('; ')})`
      : '';
  return `The capacity varies by ${period}, from ${least} to ${most} ${capacity}${inOrder}.`;
}

function uncertaintySentence(model: Model): string {
  const { recipe } = model;
  const count = scenarioCount(model);
  if (!recipe) {
    if (count === 1) return 'There is one set of estimates.';
    const names =
      count <= MOST_LISTED
        ? `: ${formatList(range(count).map((at) => scenarioName(model, at)))}`
        : '';
    return `Totals are the weighted mean of ${formatCount(count, 'listed scenario')}${names}.`;
  }
  const spread = `varied by up to ±${formatPercent(recipe.noise)}`;
  const draws =
    recipe.kind === 'noise'
      ? `each chance and worth ${spread}`
      : `chances drawn from the observed counts${recipe.noise > 0 ? ` and worths ${spread}` : ''}`;
  return `Totals are the mean of ${formatCount(count, 'scenario')}, with ${draws} (seed ${recipe.seed}).`;
}

function rulesSentence(model: Model): string | false {
  const rules = rulesInForce(model).map(
    ({ state, action, when }) => `${action} care for ${state} in ${when}`,
  );
  return rules.length > 0 && `Rules require ${formatList(rules, MOST_LISTED)}.`;
}

export function assumptionsOf(model: Model): string[] {
  const { people, period } = unitsOf(model);
  const arrivals = sum(model.arrivals);
  const discounting = (rate: number): string =>
    rate > 0 ? `discounted at ${formatPercent(rate)} per ${period}` : 'not discounted';
  return present([
    `${formatNumber(model.population)} ${people} are followed for ${horizonText(model, model.periods)}, with a decision in each but the last.`,
    arrivals > 0 &&
      `${formatNumber(arrivals)} more ${arrivals === 1 ? 'joins' : 'join'} in each later ${period}.`,
    capacitySentence(model),
    uncertaintySentence(model),
    `Worth is counted ${COUNTING_WORDS[model.counting]} each ${period} and ${discounting(model.discountRate)}.`,
    model.absorbingReward !== 0 &&
      `Each ${period} in “${model.absorbingState}” counts as ${rewardText(model, model.absorbingReward)}.`,
    model.costs &&
      `Costs are ${discounting(model.costs.discountRate)}. They are tracked, and do not steer the plan.`,
    model.neverWithdraw && 'Special care is never withdrawn from a group.',
    rulesSentence(model),
  ]);
}

export function caveatsOf(
  { model, problem, evaluation, overrules }: ShownPlan,
  solution: Solved,
): string[] {
  const { period, reward } = unitsOf(model);
  const fault = planFault(model, problem, evaluation);
  const { totals } = evaluation;
  const [least, most] = [Math.min(...totals), Math.max(...totals)].map((total) =>
    formatNumber(total),
  );
  return present([
    fault && `This plan cannot be carried out. ${fault}`,
    overrules.length > 0
      ? `The solver’s plan is overruled in ${formatCount(overrules.length, 'cell')}.`
      : solution.status !== 'optimal' && guarantee(model, solution),
    least === most
      ? 'The estimates are taken as certain. If they are off, the plan may earn less or overrun the capacity.'
      : `The total ranges from ${least} to ${most} ${reward} over the scenarios. The truth may lie outside all of them, and the plan may then overrun the capacity.`,
    'The capacity holds on average, not on every day: real numbers vary by chance.',
    `Everyone in a group gets the same care, and what happens next depends only on the group and the care in that ${period}.`,
    'The plan is only as good as its estimates. It is not clinical advice.',
  ]);
}
