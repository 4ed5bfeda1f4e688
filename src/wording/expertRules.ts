import type { StateNames } from '../analyze/expert/quantities.ts';
import type { Estimate } from '../analyze/expert/sampleRules.ts';
import {
  capitalized,
  formatCount,
  formatList,
  formatNumber,
  rounded,
} from '../formats/numbers/display.ts';
import type { ExpertRule, Quantity } from '../model/types.ts';
import { inSentence } from './cares.ts';
import { say, strong, type Sentence } from './sentence.ts';

/** "the chance of moving from Well to Sick under special care". */
function describeQuantity({ cares }: StateNames, { care, state, to }: Quantity): string {
  const chance = to === state ? `staying in ${state}` : `moving from ${state} to ${to}`;
  return `the ${to === undefined ? `reward in ${state}` : `chance of ${chance}`} under ${inSentence(cares[care])}`;
}

export const RELATION_WORDS = { '<=': 'is at most', '=': 'equals', '>=': 'is at least' } as const;

export function describeRule(names: StateNames, { left, relation, right }: ExpertRule): string {
  const other = typeof right === 'number' ? String(right) : describeQuantity(names, right);
  return capitalized(`${describeQuantity(names, left)} ${RELATION_WORDS[relation]} ${other}.`);
}

/** How closely the draws pin down what the rules cover. */
export function estimateSentence({ draws, quantities, margins }: Estimate): Sentence {
  const precision = ['chance', 'reward'].flatMap((noun) => {
    const own = margins.filter(
      (margin, at) => margin > 0 && (quantities[at].to === undefined) === (noun === 'reward'),
    );
    if (own.length === 0) return [];
    return `${formatCount(own.length, noun)} to within ±${formatNumber(rounded(Math.max(...own), 1))}`;
  });
  if (precision.length === 0)
    return say`The rules leave one possible value for everything they cover.`;
  return say`The mean of ${strong(formatCount(draws, 'draw'))} that meet the rules gives ${formatList(precision)}.`;
}
