import { Play } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import type { Sentence } from '../../wording/sentence.ts';
import { AnalysisStatus } from '../controls/AnalysisStatus.tsx';
import { Button } from '../controls/Button.tsx';
import { Section } from '../controls/Section.tsx';
import { Said } from '../plan/Said.tsx';
import { AnswerText } from './AnswerText.tsx';
import type { Answering } from './usePlanAnalysis.ts';

interface QuestionProps extends Omit<
  ComponentProps<typeof Section>,
  'actions' | 'stale' | 'answer'
> {
  analysis: Answering;
  answer: Sentence | undefined;
  /** The answer is for an earlier model, though the rest is not. */
  isAnswerStale?: boolean;
  /** Set when the analysis ran out of time, and more could improve its answer. */
  keepGoing?: (() => void) | false;
}

/** A planner's question, answered by an analysis that fills in and can be stopped. */
export function Question({
  analysis,
  isAnswerStale,
  keepGoing,
  answer,
  ...section
}: QuestionProps): ReactNode {
  const waiting = analysis.status === 'running' ? 'Working it out…' : 'No answer yet.';
  return (
    <Section
      {...section}
      stale={analysis.stale}
      actions={
        analysis.status === 'done' && keepGoing ? (
          <Button size="sm" icon={Play} onClick={keepGoing}>
            Keep going
          </Button>
        ) : (
          <AnalysisStatus analysis={analysis} />
        )
      }
      answer={
        <AnswerText
          status={analysis.status}
          isInterim={analysis.isInterim}
          className={isAnswerStale ? 'text-muted' : undefined}
        >
          {answer ? <Said sentence={answer} /> : <span className="text-muted">{waiting}</span>}
        </AnswerText>
      }
    />
  );
}
