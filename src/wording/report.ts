import type { FirstEstimates } from '../analyze/plan/planTasks.ts';
import type { ShownPlan } from '../analyze/plan/shownPlan.ts';
import {
  formatCost,
  formatCount,
  formatList,
  formatNumber,
  formatPercent,
  isCurrency,
  unitsOf,
} from '../formats/numbers/display.ts';
import { hasCosts } from '../model/flow.ts';
import { capacityProfile } from '../model/resources.ts';
import { scenarioCount, scenarioName } from '../model/scenarios.ts';
import { compounded, periodYears } from '../model/time.ts';
import { USUAL_RESOURCE, type Counting, type Model } from '../model/types.ts';
import { range, sum } from '../model/vectors.ts';
import { careName, inSentence } from './cares.ts';
import { isSame } from './comparison.ts';
import { planFault } from './faults.ts';
import { baselineName } from './gain.ts';
import { allowedText, rulesInForce } from './names.ts';
import { guarantee, type Claim } from './proof.ts';
import {
  capacityText,
  horizonText,
  resourceUnit,
  rewardText,
  unitFor,
  usedText,
  valueText,
} from './units.ts';

const MOST_LISTED = 6;

const COUNTING_WORDS: Record<Counting, string> = {
  start: 'at the start of',
  end: 'at the end of',
  'half-cycle': 'as the mean of the start and the end of',
};

function present(sentences: (string | false | undefined)[]): string[] {
  return sentences.filter((sentence) => typeof sentence === 'string');
}

function capacitySentence(model: Model, resource: number): string {
  const { period } = unitsOf(model);
  if (model.resources.length === 0) return 'No resource is limited.';
  const { name } = model.resources[resource];
  const subject =
    name === USUAL_RESOURCE
      ? 'The capacity'
      : `The limit on ${isCurrency(resourceUnit(model, resource)) ? 'the ' : ''}${inSentence(name)}`;
  const profile = capacityProfile(model, resource);
  const [least, most] = [Math.min(...profile), Math.max(...profile)];
  const isUnitSaid = inSentence(name) === resourceUnit(model, resource);
  const amount = (isUnitSaid ? usedText : capacityText)(model, most, resource);
  if (least === most) return `${subject} is ${amount} in every ${period}.`;
  return `${subject} varies by ${period}, from ${usedText(model, least, resource)} to ${amount}.`;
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
  const noise = present([
    recipe.kind === 'dirichlet' && 'chances drawn from the observed counts',
    recipe.noise > 0 && `${recipe.kind === 'noise' ? 'each chance and worth' : 'worths'} ${spread}`,
  ]);
  const draws = present([
    model.parameters.some(({ distribution }) => distribution) &&
      'parameters drawn from their intervals',
    ...noise,
  ]);
  if (draws.length === 0) return 'There is one set of estimates.';
  const apart = noise.length > 0 && !recipe.paired ? ', for each care apart' : '';
  return `Totals are the mean of ${formatCount(count, 'scenario')}, with ${formatList(draws)}${apart} (seed ${recipe.seed}).`;
}

function rulesSentence(model: Model): string | false {
  const rules = rulesInForce(model).map(
    ({ state, cares, when }) => `${allowedText(model, cares)} for ${state} in ${when}`,
  );
  return rules.length > 0 && `Rules require ${formatList(rules, MOST_LISTED)}.`;
}

function costSentence(model: Model): string {
  const { willingnessToPay, costDiscountRate } = model;
  const { cost, reward } = unitsOf(model);
  const role = willingnessToPay
    ? `They are taken off the total at ${formatCost(willingnessToPay, cost)} per ${unitFor(1, reward)}.`
    : 'They are tracked, and not taken off the total.';
  return `Costs are ${discounting(model, costDiscountRate)}. ${role}`;
}

function discounting(model: Model, rate: number): string {
  if (!(rate > 0)) return 'not discounted';
  const years = periodYears(model);
  return years
    ? `discounted at ${formatPercent(compounded(rate, 1 / years))} a year`
    : `discounted at ${formatPercent(rate)} per ${unitsOf(model).period}`;
}

export function assumptionsOf(
  { model, problem, plan }: ShownPlan,
  estimates: FirstEstimates,
): string[] {
  const [arrivals, isVarying] = [sum(estimates.arrivals), estimates.variesByPeriod];
  const { people, period } = unitsOf(model);
  return present([
    `${formatNumber(model.population)} ${people} are followed for ${horizonText(model, model.periods)}, with a decision in each but the last.`,
    arrivals > 0 &&
      `${formatNumber(arrivals)} more ${arrivals === 1 ? 'joins' : 'join'} in ${isVarying ? `${period} 2, and others in each ${period} after it` : `each later ${period}`}.`,
    ...range(Math.max(1, model.resources.length)).map((at) => capacitySentence(model, at)),
    uncertaintySentence(model),
    `Worth is counted ${COUNTING_WORDS[model.counting]} each ${period}, and is ${discounting(model, model.discountRate)}.`,
    model.absorbingReward !== 0 &&
      `Each ${period} in “${model.absorbingState}” counts as ${rewardText(model, model.absorbingReward)}.`,
    hasCosts(problem) && costSentence(model),
    model.neverWithdraw &&
      (plan.kind === 'groups'
        ? `No group is stepped down from ${model.cares.length > 2 ? 'its care' : careName(model, 1)}.`
        : 'The promise never to withdraw care holds for whole groups only, and not for this list.'),
    model.reviewEvery > 1 &&
      `The plan may change only every ${horizonText(model, model.reviewEvery)}.`,
    rulesSentence(model),
  ]);
}

/** `baselines` are the baseline's totals by scenario. */
export function caveatsOf(shown: ShownPlan, claim: Claim, baselines: Float64Array): string[] {
  const { model, problem, plan, evaluation, overrules, isOwn, baseline } = shown;
  const { period } = unitsOf(model);
  const fault = planFault(model, problem, evaluation);
  const gains = baselines.map((total, scenario) => evaluation.totals[scenario] - total);
  const [least, most] = [Math.min(...gains), Math.max(...gains)];
  const isSteady = formatNumber(least) === formatNumber(most);
  const isCertain = isSteady && baselines.every((total) => isSame(total, baselines[0]));
  const spread = isSteady
    ? 'is the same in all the scenarios'
    : `ranges from ${formatNumber(least)} to ${valueText(model, most)} across the scenarios`;
  const mayOverrun = plan.kind === 'groups' && model.resources.length > 0;
  return present([
    fault && `This plan cannot be carried out. ${fault}`,
    overrules.length > 0 &&
      `The solver’s plan is overruled in ${formatCount(overrules.length, 'cell')}.`,
    isOwn && plan.kind === 'list' && 'The solver’s list has been changed by hand.',
    !isOwn && claim.status !== 'optimal' && guarantee(model, claim, baseline),
    isCertain
      ? `The estimates are taken as certain. If they are off, the plan may gain less${mayOverrun ? ' or overrun the capacity' : ''}.`
      : `The gain over ${baselineName(model)} ${spread}. The truth may lie outside all of them${mayOverrun ? ', and the plan may then overrun the capacity' : ''}.`,
    mayOverrun && 'The capacity holds on average, not on every day: real numbers vary by chance.',
    plan.kind === 'groups'
      ? `Everyone in a group gets the same care, and what happens next depends only on the group and the care in that ${period}.`
      : `The list does not say who within a group is served, and what happens next depends only on the group and the care in that ${period}.`,
    'The plan is only as good as its estimates. It is not clinical advice.',
  ]);
}
