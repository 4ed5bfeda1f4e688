import { useMemo, useState } from 'react';
import { dynamicsIn, type Scope } from '../../model/edits/dynamics.ts';
import type { Dynamics, Model } from '../../model/types.ts';

/** The chances and rewards on show, and which scenarios an edit of them changes. */
export interface Estimates {
  dynamics: Dynamics;
  scope: Scope;
  setScope: (scope: Scope) => void;
}

export function useEstimates(model: Model): Estimates {
  const [chosen, setScope] = useState<Scope>();
  const scope = chosen !== undefined && model.scenarios?.[chosen] ? chosen : undefined;
  // The mean of thousands of scenarios is too slow to take again for an edit of something else.
  // oxlint-disable-next-line react/exhaustive-deps
  const dynamics = useMemo(() => dynamicsIn(model, scope), [model.scenarios, model.recipe, scope]);
  return { dynamics, scope, setScope };
}
