import { useState } from 'react';
import type { Model } from '../../model/types.ts';
import { useModel } from '../../store/workspace.ts';

const LONGER = 6;

export interface Patience {
  /** What the analysis's usual time limit is multiplied by. */
  factor: number;
  keepGoing: () => void;
}

/** Lets the user grant an analysis more time, until the model changes. */
export function usePatience(same: (a: Model, b: Model) => boolean = Object.is): Patience {
  const model = useModel();
  const [granted, grant] = useState({ model, factor: 1 });
  const factor = same(granted.model, model) ? granted.factor : 1;
  return { factor, keepGoing: () => grant({ model, factor: LONGER * factor }) };
}
