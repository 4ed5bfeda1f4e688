import { useState, type ReactNode } from 'react';
import { formatCount, formatNumber, rounded, unitsOf } from '../../../formats/numbers/display.ts';
import { editableNumber, parseNumber } from '../../../formats/numbers/number.ts';
import { withoutTime } from '../../../formats/numbers/typedValue.ts';
import { lengthFactor } from '../../../model/edits/periodLength.ts';
import { setUnit } from '../../../model/edits/settings.ts';
import { maxPeriods, setPeriods } from '../../../model/edits/whatIf.ts';
import { compounded, isWhole, periodsIn, periodYears, yearsIn } from '../../../model/time.ts';
import type { Model } from '../../../model/types.ts';
import { editModel } from '../../../store/workspace.ts';
import { lengthText } from '../../../wording/places.ts';
import { horizonText, pluralOf } from '../../../wording/units.ts';
import { TextField } from '../../controls/TextField.tsx';
import type { Refusal } from '../../controls/useTypedText.ts';
import type { ShownEstimates } from '../useEstimates.ts';
import { ConversionDialog } from './ConversionDialog.tsx';

export function PeriodField({ estimates }: { estimates: ShownEstimates }): ReactNode {
  const { model, numbers } = estimates;
  const [wanted, setWanted] = useState<string>();
  const hasFlow =
    numbers.arrivals.some(Boolean) ||
    numbers.cares[0].transitions.some((row, state) => row[state] < 1);
  const rename = (typed: string): Refusal => {
    const word = typed.trim().replace(/^(an?|one|1) /i, '');
    const factor = lengthFactor(model, word) ?? 1;
    return factor !== 1 && hasFlow
      ? setWanted(word)
      : editModel((before) => setUnit(before, 'period', word));
  };
  return (
    <>
      {/* The Enter that opens the dialog must not also press its first button. */}
      <div onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}>
        <TextField
          label="One period is a"
          hint={
            periodYears(model)
              ? 'Changing it offers to convert the model.'
              : 'Such as week, month, quarter or year.'
          }
          placeholder="period"
          value={model.units?.period ?? ''}
          onChange={rename}
        />
      </div>
      {wanted && (
        <ConversionDialog
          estimates={estimates}
          word={wanted}
          onClose={() => setWanted(undefined)}
        />
      )}
    </>
  );
}

export function HorizonField({ model }: { model: Model }): ReactNode {
  const { period } = unitsOf(model);
  const decisions = model.periods - 1;
  const years = decisions * (periodYears(model) ?? NaN);
  const set = (text: string): Refusal => {
    const length = yearsIn(text);
    const [, count = text, unit = ''] = /^([\d.,]+)\s+(.+)$/.exec(text.trim()) ?? [];
    const isOwnUnit = ['', 'period', 'periods', period, pluralOf(period)].includes(unit);
    if (!length && !isOwnUnit) return 'Give a length such as “5 years”, or a number of periods.';
    const wanted = length ? periodsIn(model, length) : parseNumber(count, { kind: 'count' });
    if (!isWhole(wanted))
      return `That is ${horizonText(model, wanted)}. Give a whole number of them.`;
    const most = maxPeriods(model) - 1;
    if (wanted > most) return `Must be at most ${horizonText(model, most)}.`;
    return editModel((before) => setPeriods(before, Math.round(wanted) + 1));
  };
  return (
    <TextField
      label="Plan for"
      hint={`${formatCount(decisions, 'decision')}, then a closing ${period}: ${formatNumber(model.periods)} periods in all.`}
      value={(isWhole(years) && lengthText(years)) || horizonText(model, decisions)}
      onChange={set}
    />
  );
}

interface DiscountFieldProps {
  model: Model;
  label: string;
  /** Per period. */
  rate: number;
  onChange: (rate: number) => Refusal;
}

/** A rate is shown for a year wherever the period's length is known. */
export function DiscountField({ model, label, rate, onChange }: DiscountFieldProps): ReactNode {
  const { period } = unitsOf(model);
  const length = periodYears(model);
  const percent = (value: number): string => `${editableNumber(rounded(100 * value, 4))}%`;
  const set = (text: string): Refusal => {
    const [number, years = length && 1] = withoutTime(
      text.replace(` a ${period}`, length ? '$&' : ''),
    );
    // Here 5 means 5%, while 5% and 1/20 already say what they are.
    const typed = parseNumber(/[%/]/.test(number) ? number : `${number}%`, { kind: 'probability' });
    if (typed < 0) return 'Cannot be negative.';
    return onChange(years ? compounded(typed, 1 / periodsIn(model, years)) : typed);
  };
  const perPeriod =
    length && length !== 1 && rate > 0 ? ` That is ${percent(rate)} a ${period}.` : '';
  return (
    <TextField
      label={label}
      hint={`It makes later gains count for less.${perPeriod}`}
      value={
        length ? `${percent(compounded(rate, 1 / length))} a year` : `${percent(rate)} a ${period}`
      }
      onChange={set}
    />
  );
}
