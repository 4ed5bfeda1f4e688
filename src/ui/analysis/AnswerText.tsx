import type { ReactNode } from 'react';
import type { WorkStatus } from '../../store/work/runner.ts';

interface AnswerTextProps {
  status?: WorkStatus;
  isInterim: boolean | undefined;
  className?: string;
  children: ReactNode;
}

/** An answer, which is only as final as the plan that it is about. */
export function AnswerText({ status = 'done', isInterim, ...span }: AnswerTextProps): ReactNode {
  const standing = status === 'done' && isInterim ? 'running' : status;
  return <span data-testid="answer" data-status={standing} {...span} />;
}
