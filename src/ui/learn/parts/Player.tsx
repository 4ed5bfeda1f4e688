import { Pause, Play, SkipBack, SkipForward, StepBack, StepForward } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { Button, IconButton } from '../../controls/Button.tsx';
import type { Frames } from '../presenting.ts';

const MS_PER_FRAME = 1600;

/** Plays, pauses and steps both ways. It never starts by itself. */
export function Player({ frames, children }: { frames: Frames; children?: ReactNode }): ReactNode {
  const { frame, last, show } = frames;
  const [playing, setPlaying] = useState(false);
  if (playing && frame === last) setPlaying(false);
  const advance = useEffectEvent(() => show(frame + 1));
  useEffect(() => {
    if (!playing) return undefined;
    const timer = setTimeout(() => advance(), MS_PER_FRAME);
    return () => clearTimeout(timer);
  }, [playing, frame]);

  // A button at the end of its travel stays enabled, so that it keeps the keyboard's focus.
  const jump = (to: number): object => ({
    'aria-disabled': to === frame || to < 0 || to > last,
    className: 'aria-disabled:opacity-40',
    onClick: () => {
      setPlaying(false);
      show(Math.max(0, Math.min(last, to)));
    },
  });
  const toggle = (): void => {
    if (!playing) show(frame === last ? 0 : frame + 1);
    setPlaying(!playing);
  };

  return (
    <div role="group" aria-label="Player" className="flex flex-wrap items-center gap-1">
      <IconButton icon={SkipBack} label="To the start" {...jump(0)} />
      <IconButton icon={StepBack} label="Step back" {...jump(frame - 1)} />
      <Button icon={playing ? Pause : Play} className="w-21" onClick={toggle}>
        {playing ? 'Pause' : 'Play'}
      </Button>
      <IconButton icon={StepForward} label="Step forward" {...jump(frame + 1)} />
      <IconButton icon={SkipForward} label="To the end" {...jump(last)} />
      <span className="mr-auto ml-1 text-xs text-muted tabular-nums">
        {frame + 1} of {last + 1}
      </span>
      {children}
    </div>
  );
}
