import { useMemo, useState } from 'react';
import type { Scope } from '../../model/edits/values.ts';
import { valueReader, type PeriodNumbers, type ValueReader } from '../../model/numbers.ts';
import type { Model } from '../../model/types.ts';
import { useNumbers } from './useNumbers.ts';

/** The numbers on show, and which scenarios an edit of them changes. */
export interface ShownEstimates {
  model: Model;
  numbers: PeriodNumbers;
  read: ValueReader;
  scope: Scope;
  setScope: (scope: Scope) => void;
}

export function useEstimates(model: Model): ShownEstimates {
  const [chosen, setScope] = useState<Scope>();
  const scope = chosen !== undefined && model.scenarios?.[chosen] ? chosen : undefined;
  const numbers = useNumbers(model, scope);
  const read = useMemo(() => valueReader(model, scope), [model, scope]);
  return useMemo(() => ({ model, numbers, read, scope, setScope }), [model, numbers, read, scope]);
}
