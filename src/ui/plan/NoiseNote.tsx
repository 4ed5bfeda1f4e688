import type { ReactNode } from 'react';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import { useWork } from '../../store/work/useWork.ts';
import { noiseSentence } from '../../wording/decision.ts';
import { engine } from '../../workers/browserEngine.ts';
import { Notice } from '../controls/Notice.tsx';

/** A drag has the workers to itself. */
const DELAY_MS = 500;

/** Warns of care that only the noise recommends, which takes noise that is drawn for each care apart. */
export function NoiseNote({ shown }: { shown: ShownPlan }): ReactNode {
  const { model, problem, evaluation } = shown;
  const isApart = model.recipe?.paired === false;
  const { result, input } = useWork(
    'served by noise',
    isApart ? { model, problem, served: evaluation.served } : undefined,
    (asked, { signal }) => engine.runTask('servedByNoise', asked, { signal }),
    { delay: DELAY_MS },
  );
  if (!isApart || !input || !result?.length) return null;
  return <Notice tone="warning">{noiseSentence(input.model, result)}</Notice>;
}
