import type { ReactNode } from 'react';

const MOST_POINTS = 120;

/** The shape of a number over the periods, between its least and its most. */
export function Sparkline({ values }: { values: readonly number[] }): ReactNode {
  const step = Math.ceil(values.length / MOST_POINTS);
  const shown = values.filter((value, at) => at % step === 0 && Number.isFinite(value));
  const [least, most] = [Math.min(...shown), Math.max(...shown)];
  const points = shown.map(
    (value, at) =>
      `${(20 * at) / (shown.length - 1 || 1)},${9 - (8 * (value - least)) / (most - least || 1)}`,
  );
  return (
    <svg aria-hidden data-sparkline width={20} height={10} className="shrink-0 overflow-visible">
      <polyline points={points.join(' ')} fill="none" stroke="currentColor" strokeWidth={1.2} />
    </svg>
  );
}
