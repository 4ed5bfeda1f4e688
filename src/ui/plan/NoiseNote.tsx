import type { ReactNode } from 'react';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import { useWork } from '../../store/work/useWork.ts';
import { engine } from '../../workers/browserEngine.ts';
import { Notice } from '../controls/Notice.tsx';

/** A drag has the workers to itself. */
const DELAY_MS = 500;

/** Warns of care that only the noise recommends, which takes noise that is drawn for each care apart. */
export function NoiseNote({ shown }: { shown: ShownPlan }): ReactNode {
  const { model, problem, evaluation } = shown;
  const isApart = model.recipe?.paired === false;
  const { result: warning } = useWork(
    'noise warning',
    isApart ? { model, problem, served: evaluation.served } : undefined,
    async (asked): Promise<string> => {
      const found = await engine.runTask('servedByNoise', asked);
      if (found.length === 0) return '';
      return (await import('../../wording/decision.ts')).noiseSentence(asked.model, found);
    },
    { delay: DELAY_MS, finish: true },
  );
  return isApart && warning ? <Notice tone="warning">{warning}</Notice> : null;
}
