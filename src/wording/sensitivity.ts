import type { Input } from '../analyze/sensitivity/inputs.ts';
import {
  leadingBars,
  movesGain,
  type BarEnd,
  type Tornado,
} from '../analyze/sensitivity/tornado.ts';
import { formatDigits, formatNumber, formatPercent } from '../formats/numbers/display.ts';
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

/** Under which of the leading bars' ends the plan would have to give way. */
function changesText(model: Model, found: Tornado): string {
  const leading = leadingBars(found);
  const when = (applies: (end: BarEnd) => boolean | undefined): string | undefined => {
    const cases = leading.flatMap(({ input, ends }) => {
      const settings = ends.flatMap((end) => (end && applies(end) ? settingText(end) : []));
      return settings.length > 0 ? `${inputWords(model, input)} at ${settings.join(' or ')}` : [];
    });
    if (cases.length === 0) return undefined;
    return cases.length > 2
      ? `with ${cases.length === leading.length ? 'any' : cases.length} of the ${leading.length} shown`
      : `with ${cases.join(', or ')}`;
  };
  const [better, overrun] = [when((end) => end.hasBetterPlan), when((end) => !end.fits)];
  if (!better && !overrun && found.isReplanned) return 'The plan stands at both ends of every bar.';
  return [
    better && `Another plan would be better ${better}.`,
    overrun && `The plan would overrun ${overrun}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function tornadoSentence(model: Model, found: Tornado): Sentence {
  const { bars, change, complete, gain } = found;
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
  return say`${widest} ${changesText(model, found)}`;
}
