import { stretchesOf } from '../analyze/plan/lines.ts';
import type { Evaluation } from '../evaluate/evaluate.ts';
import { formatCost, unitsOf } from '../formats/numbers/display.ts';
import type { Model, PriorityList, Strategy } from '../model/types.ts';
import { range } from '../model/vectors.ts';
import { gainPhrase } from '../wording/gain.ts';
import { lineText, servedText } from '../wording/listPlan.ts';
import { periodRanges, periodsPhrase } from '../wording/names.ts';
import { plainText } from '../wording/sentence.ts';
import { rewardText, valueText } from '../wording/units.ts';
import { columns } from './output.ts';

/** The gain, then the totals behind it. */
export function totalsText(
  model: Model,
  { value, reward, cost }: Evaluation,
  baseline: number,
): string {
  const spent = cost === 0 ? '' : formatCost(cost, unitsOf(model).cost);
  const earned = model.willingnessToPay ? `, from ${rewardText(model, reward)}` : '';
  const behind = spent && `${earned} at a cost of ${spent}`;
  return `${plainText(gainPhrase(model, value, baseline))}. Total ${valueText(model, value)}${behind}.`;
}

/** For each care but the first: which groups have it, and when. */
export function strategyText(model: Model, strategy: Strategy): string {
  const periods = range(strategy.length);
  const tables = model.cares.slice(1).map((name, at) => {
    const rows = model.states.map((state, index) => [
      state,
      periodRanges(
        periods.filter((period) => strategy[period][index] === at + 1),
        Infinity,
      ),
    ]);
    const served = rows.filter(([, when]) => when);
    return served.length > 0
      ? `${name}, in ${periodsPhrase(model, periods)}:\n${columns(served)}`
      : `${name}: nobody.`;
  });
  return tables.join('\n\n');
}

/** Each list, with the people that its lines serve in its first period. */
export function listText(model: Model, list: PriorityList, { lines }: Evaluation): string {
  const tables = stretchesOf(list).map((periods) => {
    const [first] = periods;
    const rows = list[first].map((line, at) => [
      `${at + 1}.`,
      lineText(model, line),
      servedText(model, lines[first], at),
    ]);
    return rows.length > 0
      ? `The list in ${periodsPhrase(model, periods)}, and whom it serves in ${periodsPhrase(model, [first])}:\n${columns(rows)}`
      : `The list is empty in ${periodsPhrase(model, periods)}.`;
  });
  return tables.join('\n\n');
}
