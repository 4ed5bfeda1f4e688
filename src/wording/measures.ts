import { costPerGain, type Outcome } from '../analyze/plan/outcome.ts';
import { endsInDeath } from '../analyze/plan/priority.ts';
import {
  capitalized,
  formatCompact,
  formatCost,
  formatNumber,
  formatSigned,
  isCurrency,
  unitsOf,
} from '../formats/numbers/display.ts';
import type { Model } from '../model/types.ts';
import { gainOver } from './gain.ts';
import { resourceUnit, resourceWords, unitFor, valueUnit } from './units.ts';

/** A column in a comparison of plans. */
export interface Measure {
  name: string;
  unit: string;
  of: (outcome: Outcome) => number | null;
  format: (value: number) => string;
}

/** The gain and its price come first, so that a phone shows them without scrolling. */
export function measuresOf(model: Model, baseline: Outcome): Measure[] {
  const units = unitsOf(model);
  const count = (value: number): string =>
    formatNumber(value, model.population >= 200 ? 0 : model.population >= 10 ? 1 : 3);
  const short = (value: number): string => {
    const size = Math.abs(value);
    return size >= 1e6
      ? formatCompact(value)
      : formatNumber(value, size >= 100 || size === 0 ? 0 : 2);
  };
  const sign = isCurrency(units.cost) ? units.cost : '';
  const money = (value: number): string => formatCost(value, sign, short);
  const costUnit = (text: string): string => [!sign && units.cost, text].filter(Boolean).join(' ');
  const perPeriod = `per ${units.period}`;
  const { cost } = baseline;
  const measures: (Measure | false)[] = [
    {
      name: 'Gain',
      unit: valueUnit(model),
      of: ({ value }) => gainOver(value, baseline.value),
      format: formatSigned,
    },
    cost !== null && {
      name: 'Extra cost',
      unit: costUnit('in all'),
      of: (outcome) => gainOver(outcome.cost ?? 0, cost),
      format: (value) => formatSigned(value, money),
    },
    cost !== null && {
      name: 'Cost',
      unit: costUnit(`per ${unitFor(1, units.reward)}`),
      of: (outcome) => costPerGain(outcome, baseline),
      format: money,
    },
    Boolean(model.willingnessToPay) && {
      name: 'Before costs',
      unit: units.reward,
      of: ({ reward }) => gainOver(reward, baseline.reward),
      format: formatSigned,
    },
    { name: 'Total', unit: valueUnit(model), of: ({ value }) => value, format: formatNumber },
    Boolean(cost) && {
      name: 'Total cost',
      unit: costUnit('in all'),
      of: (outcome) => outcome.cost,
      format: money,
    },
    {
      name: endsInDeath(model) ? 'Deaths' : model.absorbingState,
      unit: 'by the end',
      of: ({ absorbed }) => absorbed,
      format: count,
    },
    {
      name: `${capitalized(units.people)} served`,
      unit: perPeriod,
      of: ({ served }) => served,
      format: count,
    },
    ...model.resources.map((_, resource): Measure => {
      const unit = resourceUnit(model, resource);
      return {
        name: `Unused ${resourceWords(model, resource)}`,
        unit: perPeriod,
        of: ({ idle }) => idle[resource],
        format: (value) => formatCost(value, isCurrency(unit) ? unit : '', count),
      };
    }),
  ];
  return measures.filter((measure) => measure !== false);
}
