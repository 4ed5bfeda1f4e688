import { Play } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import type { Analysis } from '../../store/useAnalysis.ts';
import { AnalysisStatus } from '../controls/AnalysisStatus.tsx';
import { Badge } from '../controls/Badge.tsx';
import { Button } from '../controls/Button.tsx';
import { Section } from '../controls/Section.tsx';

export function EstimateMark(): ReactNode {
  return (
    <Badge title="It rests on plans that are not proven best, or on unfinished work.">
      Estimate
    </Badge>
  );
}

interface QuestionProps extends Omit<ComponentProps<typeof Section>, 'actions' | 'stale'> {
  analysis: Analysis<unknown>;
  /** The answer rests on an unproven solve. */
  estimate?: boolean;
  /** Set when the analysis ran out of time, and more could improve its answer. */
  keepGoing?: (() => void) | false;
}

/** A planner's question, answered by an analysis that fills in and can be stopped. */
export function Question({
  analysis,
  estimate,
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
        <span data-testid="answer" data-status={analysis.status}>
          {answer || <span className="text-muted">{waiting}</span>}{' '}
          {answer && estimate && <EstimateMark />}
        </span>
      }
    />
  );
}
