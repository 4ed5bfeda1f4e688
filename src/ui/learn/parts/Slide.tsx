import type { ReactNode } from 'react';
import { Slider } from '../../controls/Slider.tsx';
import { setParams } from '../address.ts';
import { KNOBS, type KnobName } from '../knobs.ts';
import { useLesson } from '../lesson.ts';
import './slide.css';

interface SlideProps {
  text: ReactNode;
  knobs?: KnobName[];
  /** Moving a number goes back to the first frame. */
  restarts?: boolean;
  /** The figure. */
  children: ReactNode;
}

/** A step's words, figure and sliders. On a phone the sliders stay next to the figure. */
export function Slide({ text, knobs = [], restarts, children }: SlideProps): ReactNode {
  const { numbers } = useLesson();
  return (
    <div className="grid gap-x-8 gap-y-4 lg:grid-cols-[minmax(0,5fr)_minmax(0,9fr)] lg:grid-rows-[auto_1fr]">
      <div className="space-y-3 text-base leading-normal text-pretty [&_strong]:font-semibold">
        {text}
      </div>
      <div className="slide-figure min-w-0 space-y-4 lg:row-span-2">{children}</div>
      <div className="space-y-2">
        {knobs.map((name) => (
          <Slider
            key={name}
            {...KNOBS[name]}
            value={numbers[name]}
            onChange={(value) => setParams({ [name]: value, ...(restarts && { at: undefined }) })}
          />
        ))}
      </div>
    </div>
  );
}

/** What the figure shows now, in a sentence that a screen reader announces. */
export function Caption({ children }: { children: ReactNode }): ReactNode {
  return (
    <p
      role="status"
      aria-label="What happens"
      className="min-h-11 text-base leading-snug text-pretty [&_strong]:font-semibold"
    >
      {children}
    </p>
  );
}

export function Waiting(): ReactNode {
  return <p className="min-h-72 text-muted">Solving…</p>;
}
