import type { ReactNode } from 'react';
import type { Sentence } from '../../wording/sentence.ts';
import { AnswerText } from '../analysis/AnswerText.tsx';
import type { Subject } from '../analysis/useSubject.ts';
import { Said } from '../plan/Said.tsx';

/** An answer that needs no work of its own. */
export function ChoiceAnswer({
  subject,
  sentence,
}: {
  subject: Subject;
  sentence: Sentence;
}): ReactNode {
  return (
    <AnswerText isInterim={subject.isInterim}>
      <Said sentence={sentence} />
      {subject.isInterim && (
        <span className="text-muted"> The search for a better plan goes on.</span>
      )}
    </AnswerText>
  );
}
