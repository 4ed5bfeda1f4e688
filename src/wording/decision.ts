import type { Ranked } from '../analyze/decision/frontier.ts';
import type { Lead } from '../analyze/decision/lead.ts';
import type { NoiseGain } from '../analyze/decision/noise.ts';
import type { Option } from '../analyze/decision/options.ts';
import type { Spread } from '../analyze/uncertainty/spread.ts';
import {
  formatCost,
  formatList,
  formatNumber,
  rounded,
  unitsOf,
} from '../formats/numbers/display.ts';
import type { Model } from '../model/types.ts';
import { sum } from '../model/vectors.ts';
import { isBetter } from '../solve/tolerance.ts';
import { chanceText } from './amounts.ts';
import { careName, inSentence } from './cares.ts';
import { baselineName, KIND_NAMES } from './gain.ts';
import { groupList } from './names.ts';
import { say, strong, type Sentence } from './sentence.ts';
import { rewardText, unitFor, valueText } from './units.ts';

/** As a table's row would have it. */
export function optionName({ kind, name }: Option): string {
  return kind === 'groups' || kind === 'list' ? KIND_NAMES[kind] : name;
}

function optionWords(model: Model, option: Option): string {
  if (option.kind === 'baseline') return baselineName(model);
  if (option.kind === 'groups') return 'the whole-group plan';
  return option.kind === 'list' ? 'the priority list' : inSentence(option.name);
}

function inScenarios(chance: number): Sentence {
  if (chance > 1 - 1e-9) return say`in ${strong('every')} scenario`;
  return chance === 0
    ? say`in ${strong('no')} scenario`
    : say`in ${strong(chanceText(chance))} of scenarios`;
}

/** How far the gain can be relied on. `rival` is the best of the other options. */
export function sureSentence(
  model: Model,
  gain: Lead,
  spread: Spread,
  rival?: { option: Option; lead: Lead },
): Sentence {
  const [worst, best] = [spread.worstScenario, spread.bestScenario].map(
    (at) => gain.byScenario[at],
  );
  const earns = say`The plan ${gain.mean < 0 ? 'loses' : 'gains'} ${strong(valueText(model, Math.abs(gain.mean)))}`;
  if (formatNumber(worst) === formatNumber(best)) {
    const which =
      gain.byScenario.length === 1
        ? 'its only scenario, so the model says nothing of how sure that is'
        : 'every scenario';
    return say`${earns} in ${which}.`;
  }
  const range = say`${earns} on average, from ${formatNumber(worst)} to ${formatNumber(best)}.`;
  const beats = say`It beats ${baselineName(model)} ${inScenarios(gain.ahead)}`;
  if (!rival) return say`${range} ${beats}.`;
  const { option, lead } = rival;
  const name = optionWords(model, option);
  return lead.mean >= 0
    ? say`${range} ${beats}, and the runner-up, ${name}, ${inScenarios(lead.ahead)}.`
    : say`${range} ${beats}, but ${name} gains ${formatNumber(-lead.mean)} more on average and is ahead ${inScenarios(lead.behind)}.`;
}

export function noiseSentence(model: Model, found: NoiseGain[]): string {
  const cares = [...new Set(found.map(({ care }) => care))];
  const served = cares.map((care) => {
    const groups = found
      .filter((each) => each.care === care)
      .map(({ state }) => model.states[state]);
    return `${careName(model, care)} to ${groupList(groups, 4)}`;
  });
  const seeming = valueText(model, rounded(sum(found.map(({ gain }) => gain)), 2));
  return `The plan gives ${formatList(served)} only because of noise. By the estimates themselves that gains nothing; the random spread around them makes it look like about ${seeming}.`;
}

/** Without pence, unless it is small. */
export function moneyText(model: Model, amount: number): string {
  return formatCost(Math.abs(amount) >= 100 ? Math.round(amount) : amount, unitsOf(model).cost);
}

/** "£20,000 per QALY". */
export function priceText(model: Model, price: number): string {
  return `${moneyText(model, price)} per ${unitFor(1, unitsOf(model).reward)}`;
}

export function standingText(model: Model, { standing, against, ratio }: Ranked<Option>): string {
  if (standing === 'extended') return 'Dominated by a mix of two others';
  if (!against) return 'Cheapest';
  if (standing === 'efficient') return moneyText(model, ratio ?? NaN);
  return `${standing === 'same' ? 'Same as' : 'Dominated by'} ${inSentence(optionName(against))}`;
}

function tradeSentence(model: Model, plan: Option, baseline: Option): Sentence {
  const [cost, reward] = [plan.cost - baseline.cost, plan.reward - baseline.reward];
  const [money, amount] = [moneyText(model, Math.abs(cost)), rewardText(model, Math.abs(reward))];
  const [gains, loses] = [
    isBetter(plan.reward, baseline.reward),
    isBetter(baseline.reward, plan.reward),
  ];
  const [spends, saves] = [isBetter(plan.cost, baseline.cost), isBetter(baseline.cost, plan.cost)];
  const effect = gains ? `gains ${amount}` : loses ? `loses ${amount}` : 'gains nothing';
  const price = spends ? `costs ${money} more` : saves ? `saves ${money}` : 'costs the same';
  const ratio = gains && spends && say`: ${strong(priceText(model, cost / reward))}`;
  return say`Against ${baselineName(model)}, the plan ${effect} and ${price}${ratio}.`;
}

export interface ValueForMoney {
  plan: Ranked<Option>;
  baseline: Option;
  /** At the model's willingness to pay: the best option on average, and the plan's chance of being best. */
  atPrice?: { best: Option; chance: number };
}

export function valueForMoneySentence(
  model: Model,
  { plan, baseline, atPrice }: ValueForMoney,
): Sentence {
  const trade = tradeSentence(model, plan.option, baseline);
  if (atPrice && model.willingnessToPay) {
    const at = `At ${priceText(model, model.willingnessToPay)}`;
    const often = plan.option.totals.length > 1 && inScenarios(atPrice.chance);
    return atPrice.best === plan.option
      ? say`${trade} ${at} it is the best value of these options${often && say` ${often}`}.`
      : say`${trade} ${at}, ${optionWords(model, atPrice.best)} is better value${often && say`; this plan is best ${often}`}.`;
  }
  const { standing, against, ratio } = plan;
  if (standing === 'extended')
    return say`${trade} A mix of two other options would gain more for the money.`;
  if (standing === 'dominated' && against)
    return say`${trade} It is dominated: ${optionWords(model, against)} does as well or better for no more.`;
  if (ratio === undefined || !against || against === baseline) return trade;
  return say`${trade} What it adds to ${optionWords(model, against)} costs ${priceText(model, ratio)}.`;
}
