import type { ReactNode } from 'react';
import type { Difference } from '../../analyze/figures/difference.ts';
import type { Model } from '../../model/types.ts';
import { rewardText } from '../../wording/units.ts';
import { sizeText } from './wording.ts';

/** "4.2% (1,200 points)" in a sentence. */
export function Size({ model, of }: { model: Model; of: Difference }): ReactNode {
  return (
    <>
      <strong>{sizeText(model, of)}</strong>
      {of.percent !== null && ` (${rewardText(model, of.absolute)})`}
    </>
  );
}
