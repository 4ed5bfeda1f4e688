import type { ReactNode } from 'react';
import { pathOf, type DiagramLayout } from './layout.ts';

/** A dot that follows the arrow from one state to another, and waits at its tip. */
export interface Traveller {
  from: number;
  to: number;
  /** Written on the dot, such as how many people it stands for. */
  label?: string;
  /** Milliseconds before it sets off. */
  delay?: number;
}

const TRAVEL_MS = 900;

function travel(dot: HTMLElement | null): void {
  if (!dot || matchMedia('(prefers-reduced-motion: reduce)').matches) return;
  dot.animate(
    { offsetDistance: ['0%', '100%'] },
    { duration: TRAVEL_MS, delay: Number(dot.dataset.delay), easing: 'ease-in-out', fill: 'both' },
  );
}

interface TravellersProps {
  travellers: readonly Traveller[];
  layout: DiagramLayout;
}

export function Travellers({ travellers, layout }: TravellersProps): ReactNode {
  return travellers.map(({ from, to, label, delay = 0 }, index) => {
    const curve = layout.arrows.find((arrow) => arrow.from === from && arrow.to === to)?.curve;
    if (!curve) return null;
    return (
      <span
        key={index}
        ref={travel}
        aria-hidden
        data-delay={delay}
        className="pointer-events-none absolute top-0 left-0 min-h-3.5 min-w-3.5 rounded-full bg-ink px-1.5 text-xs font-semibold text-surface ring-2 ring-surface"
        style={{
          offsetPath: `path("${pathOf(curve)}")`,
          offsetDistance: '100%',
          offsetRotate: '0deg',
        }}
      >
        {label}
      </span>
    );
  });
}
