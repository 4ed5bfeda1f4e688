import type { Range, Summary } from '../analyze/summary/summary.ts';
import { formatNumber, formatPercent } from '../formats/numbers/display.ts';
import type { Model } from '../model/types.ts';
import { amountText, isKnown, shareText, sizeOf } from './amounts.ts';
import { plainText } from './sentence.ts';
import { valueText } from './units.ts';

const LABEL_WIDTH = 43;

/** The paper's four figures, for a person. */
export function summaryText(model: Model, summary: Summary): string {
  const { value, baseline, evssPercent } = summary;
  const figure = (
    range: Range | null,
    proven: boolean,
    percents: (number | null | undefined)[],
  ): string => {
    const span = range && { low: range.low, high: range.high ?? Infinity };
    if (!span || !isKnown(span)) return 'not known in the time given';
    if (!proven) return `${plainText(sizeOf(model, span, value - baseline))}, not finished`;
    const ends = new Set(
      percents.flatMap((end) => (typeof end === 'number' ? formatPercent(end / 100, 2) : [])),
    );
    const share = shareText(span, value - baseline);
    const ofTotal = ends.size > 0 ? ` (${[...ends].join(' to ')})` : '';
    return `${amountText(model, span)}${ofTotal}, proven${share ? `; ${share} of the gain` : ''}`;
  };
  const noFixedPolicy = `no fixed policy ${summary.valueOfFlexibilityProven ? 'fits' : 'was found to fit'}`;
  const lines = {
    'Worth of knowing the true scenario (EVPI)': figure(summary.evpiRange, summary.evpiProven, [
      summary.evpiPercent,
    ]),
    'Cost of planning for one scenario (EVSS)': figure(summary.evssRange, summary.evssProven, [
      evssPercent?.low,
      evssPercent?.high,
    ]),
    'Price of fairness': figure(summary.priceOfFairnessRange, summary.priceOfFairnessProven, [
      summary.priceOfFairnessPercent,
    ]),
    'Value of flexibility': summary.valueOfFlexibilityRange
      ? figure(summary.valueOfFlexibilityRange, summary.valueOfFlexibilityProven, [
          summary.valueOfFlexibilityPercent,
        ])
      : noFixedPolicy,
  };
  return [
    `The best whole-group plan found gains ${valueText(model, value - baseline)}, for a total of ${formatNumber(value)}.`,
    '',
    ...Object.entries(lines).map(([label, text]) => label.padEnd(LABEL_WIDTH) + text),
  ].join('\n');
}
