import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Work } from '../../store/work/useWork.ts';
import { Button } from './Button.tsx';
import { Progress } from './Progress.tsx';

interface AnalysisStatusProps {
  analysis: Pick<Work<unknown, unknown>, 'status' | 'progress' | 'error' | 'start' | 'stop'>;
  label?: string;
  startLabel?: string;
}

/** Progress with Stop while an analysis runs, and a way to start it when it does not. */
export function AnalysisStatus(props: AnalysisStatusProps): ReactNode {
  const { analysis, label = 'Working…', startLabel = 'Run' } = props;
  const { status, progress, error, start, stop } = analysis;
  if (status === 'done') return null;
  if (status === 'running') return <Progress label={label} value={progress} onStop={stop} />;
  return (
    <div className="flex flex-wrap items-center gap-2 text-xs print:hidden">
      {status === 'stopped' && <span className="text-muted">Stopped</span>}
      {error && (
        <span role="alert" className="text-danger">
          {error}
        </span>
      )}
      <Button size="sm" icon={Play} onClick={start}>
        {status === 'idle' ? startLabel : 'Run again'}
      </Button>
    </div>
  );
}
