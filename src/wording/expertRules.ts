import type { StateNames } from '../analyze/expert/quantities.ts';
import type { ExpertRule, Quantity } from '../model/types.ts';
import { inSentence } from './cares.ts';

/** "the chance of moving from Well to Sick under special care". */
function describeQuantity({ cares }: StateNames, { care, state, to }: Quantity): string {
  const chance = to === state ? `staying in ${state}` : `moving from ${state} to ${to}`;
  return `the ${to === undefined ? `reward in ${state}` : `chance of ${chance}`} under ${inSentence(cares[care])}`;
}

export const RELATION_WORDS = { '<=': 'is at most', '=': 'equals', '>=': 'is at least' } as const;

export function describeRule(names: StateNames, { left, relation, right }: ExpertRule): string {
  const other = typeof right === 'number' ? String(right) : describeQuantity(names, right);
  return `T${describeQuantity(names, left).slice(1)} ${RELATION_WORDS[relation]} ${other}.`;
}
