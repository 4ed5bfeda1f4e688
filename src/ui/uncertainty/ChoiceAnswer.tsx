import type { ReactNode } from 'react';
import type { Sentence } from '../../wording/sentence.ts';
import type { Subject } from '../analysis/useSubject.ts';
import { Said } from '../plan/Said.tsx';

/** An answer that needs no work of its own, and so is only as final as the plan. */
export function ChoiceAnswer({
  subject,
  sentence,
}: {
  subject: Subject;
  sentence: Sentence;
}): ReactNode {
  return (
    <span data-testid="answer" data-status={subject.isInterim ? 'running' : 'done'}>
      <Said sentence={sentence} />
      {subject.isInterim && (
        <span className="text-muted"> The search for a better plan goes on.</span>
      )}
    </span>
  );
}
