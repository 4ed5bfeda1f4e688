import type { Input } from '../analyze/sensitivity/inputs.ts';
import {
  changesPlan,
  leadingBars,
  movesGain,
  type BarEnd,
  type Tornado,
} from '../analyze/sensitivity/tornado.ts';
import { formatDigits, formatList, formatNumber, formatPercent } from '../formats/display.ts';
import type { Model } from '../model/types.ts';
import { careName } from './cares.ts';
import { parameterName } from './parameters.ts';
import { say, strong, type Sentence } from './sentence.ts';
import { valueText } from './units.ts';

/** For use in a sentence. A parameter keeps the user's own spelling. */
export function inputName(model: Model, input: Input): string {
  const { states, absorbingState, parameters } = model;
  const under = 'care' in input ? ` under ${careName(model, input.care)}` : '';
  const state = 'state' in input ? states[input.state] : '';
  const to = 'to' in input ? (states[input.to] ?? absorbingState) : '';
  const move = (to === state ? `staying in ${state}` : `${state} → ${to}`) + under;
  if (input.kind === 'parameter') {
    return parameterName(
      parameters.find(({ name }) => name === input.name) ?? { name: input.name, value: 0 },
    );
  }
  return {
    transitions: `chance of ${move}`,
    moveRewards: `worth of ${move}`,
    moveCosts: `cost of ${move}`,
    rewards: `worth of ${state}${under}`,
    costs: `cost of ${state}${under}`,
    finalRewards: `worth of ending in ${state}`,
    arrivals: `number of arrivals in ${state}`,
    initialMix: `starting share of ${state}`,
    absorbingReward: `worth of ${absorbingState}`,
    discountRate: 'discount rate',
  }[input.kind];
}

function inputWords(model: Model, input: Input): string {
  return input.kind === 'parameter'
    ? `“${inputName(model, input)}”`
    : `the ${inputName(model, input)}`;
}

/** "0.55", or "−10%". */
export function settingText({ setting }: BarEnd): string {
  if ('value' in setting) return formatDigits(setting.value, 3);
  return `${setting.factor > 1 ? '+' : '−'}${formatPercent(Math.abs(setting.factor - 1))}`;
}

/** What becomes of the plan at one end of a bar. */
export function verdictText(end: BarEnd | null): string {
  if (!end) return 'Impossible';
  if (!end.fits) return 'Overruns';
  if (end.hasBetterPlan === undefined) return 'Still fits';
  return end.hasBetterPlan ? 'Another is better' : 'Stands';
}

export function tornadoSentence(model: Model, found: Tornado): Sentence {
  const { bars, change, complete, isReplanned, gain } = found;
  const still = say`No single input ${!complete && 'tried so far '}moves the gain.`;
  if (bars.length === 0) return still;
  const [{ input, ends }] = bars;
  const [least, most] = ends.map((end) => end?.gain ?? gain).sort((a, b) => a - b);
  const over =
    change === 'intervals'
      ? 'across its interval'
      : `if it is ${formatPercent(change)} off either way`;
  const widest = !movesGain(bars[0], gain)
    ? still
    : say`${complete ? 'The' : 'Of those tried, the'} gain depends most on ${inputWords(model, input)}: ${over}, it runs from ${strong(formatNumber(least))} to ${strong(valueText(model, most))}.`;
  const leading = leadingBars(bars);
  const changing = leading.filter((bar) => bar.ends.some(changesPlan));
  if (changing.length === 0)
    return say`${widest}${isReplanned && ` ${leading.length === 1 ? 'It would not' : 'None of those shown would'} change the plan.`}`;
  const which =
    changing.length > 2
      ? `${changing.length} of the ${leading.length} shown`
      : formatList(changing.map((bar) => inputWords(model, bar.input)));
  return say`${widest} The plan would change with ${which}.`;
}
