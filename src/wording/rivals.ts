import { strongestRival, type Alternative } from '../analyze/plan/alternatives.ts';
import { costPerGain, outcomeOf, scenariosAhead } from '../analyze/plan/outcome.ts';
import type { FixedOutcome } from '../analyze/plan/planTasks.ts';
import type { ShownPlan } from '../analyze/plan/shownPlan.ts';
import {
  capitalized,
  formatCost,
  formatCount,
  formatList,
  formatNumber,
  formatPercent,
  rounded,
  unitsOf,
} from '../formats/numbers/display.ts';
import { isBetter } from '../solve/tolerance.ts';
import { inSentence } from './cares.ts';
import { baselineName, gainOver } from './gain.ts';
import { changePeriods, offerPhrase } from './groupPlan.ts';
import { plainText } from './sentence.ts';
import { unitFor, valueText } from './units.ts';

/** From this share of the gain on, a simpler plan is as good for most purposes. */
const NEARLY_ALL = 0.95;

/** "26 more than sickest first". */
export function leadPhrase(
  value: number,
  other: number,
  name: string,
  write: (amount: number) => string = formatNumber,
): string {
  const lead = gainOver(value, other);
  if (lead === 0) return `the same as ${name}`;
  return `${write(Math.abs(lead))} ${lead > 0 ? 'more' : 'less'} than ${name}`;
}

/** Follows the gain: ", 26 more than sickest first, and gains in 99 of 100 scenarios". */
export function rivalClause(
  { evaluation, baseline }: ShownPlan,
  others: readonly Alternative[],
): string {
  const { value, totals } = evaluation;
  const rival = strongestRival(others);
  const lead =
    rival && rival.kind !== 'baseline'
      ? `, ${leadPhrase(value, rival.outcome.value, inSentence(rival.name))}`
      : '';
  if (totals.length === 1 || !isBetter(value, baseline)) return lead;
  const ahead = scenariosAhead(totals, others[others.length - 1].outcome.totals);
  const some = ahead === totals.length ? 'all' : `${formatNumber(ahead)} of`;
  return `${lead}, and gains in ${some} ${formatCount(totals.length, 'scenario')}`;
}

/** "In all it costs £985,000 more than usual care, or £30,800 per QALY", where costs differ. */
export function priceSentence(
  { model, problem, evaluation }: ShownPlan,
  others: readonly Alternative[],
): string | undefined {
  const [own, base] = [outcomeOf(problem, evaluation), others[others.length - 1].outcome];
  const extra = gainOver(own.cost ?? 0, base.cost ?? 0);
  if (extra === 0) return undefined;
  const { cost, reward } = unitsOf(model);
  const money = (amount: number): string => formatCost(rounded(amount, 3), cost);
  if (extra < 0) return `In all it costs ${money(-extra)} less than ${baselineName(model)}.`;
  const price = costPerGain(own, base);
  const each = price === null ? '' : `, or ${money(price)} per ${unitFor(1, reward)}`;
  return `In all it costs ${money(extra)} more than ${baselineName(model)}${each}.`;
}

/** Against the best simple plan and, once it is known, the solver's plan of the other kind. */
export function comparisonSentence(
  { model, plan, evaluation, isOwn }: ShownPlan,
  others: readonly Alternative[],
  otherKind: { value: number; isSettled: boolean } | undefined,
): string {
  const against = (value: number, name: string): string =>
    leadPhrase(evaluation.value, value, name, (amount) => valueText(model, amount));
  const rival = strongestRival(others) ?? others[others.length - 1];
  const parts = [against(rival.outcome.value, inSentence(rival.name))];
  // A lead over a search that was cut short may be no lead at all.
  if (otherKind && (otherKind.isSettled || isBetter(otherKind.value, evaluation.value)))
    parts.push(
      against(otherKind.value, plan.kind === 'list' ? 'whole groups' : 'the priority list'),
    );
  if (!evaluation.feasible)
    return `Your plan would gain ${formatList(parts)}, but it cannot be carried out.`;
  return `${isOwn ? 'Your' : 'This'} plan gains ${formatList(parts)}.`;
}

/** Names the simplest plan that has nearly all of the gain, if one has. The share is rounded down. */
export function simplerSentence(
  { model, plan, evaluation, baseline, isOwn }: ShownPlan,
  others: readonly Alternative[],
  fixed: FixedOutcome | undefined,
): string | undefined {
  const gain = gainOver(evaluation.value, baseline);
  if (isOwn || gain <= 0) return undefined;
  const isFlickering = plan.kind === 'groups' && changePeriods(plan.strategy).length > 1;
  const rival = strongestRival(others);
  const candidates: [subject: string, value: number][] = [];
  if (isFlickering && fixed?.found && changePeriods(fixed.found.strategy).length === 0) {
    const offer = plainText(offerPhrase(model, fixed.found.strategy[0]));
    candidates.push([`offering ${offer} throughout`, fixed.found.outcome.value]);
  }
  if (rival && isBetter(evaluation.value, rival.outcome.value))
    candidates.push([rival.name, rival.outcome.value]);
  const simpler = candidates.find(([, value]) => value - baseline >= NEARLY_ALL * gain);
  if (!simpler) return undefined;
  const share = Math.floor((100 * (simpler[1] - baseline)) / gain + 1e-9) / 100;
  return `${capitalized(simpler[0])} is simpler, and has ${formatPercent(share)} of the gain.`;
}
