import type { ReactNode } from 'react';

export interface LegendItem {
  label: string;
  color: string;
  shape?: 'box' | 'band' | 'line' | 'dashed' | 'dot';
}

export function Swatch({ color, shape = 'box' }: Omit<LegendItem, 'label'>): ReactNode {
  const isLine = shape === 'line' || shape === 'dashed';
  return (
    <svg aria-hidden data-swatch width={isLine ? 16 : 10} height={10} className="shrink-0">
      {isLine ? (
        <path
          d="M0 5h16"
          stroke={color}
          strokeWidth={2}
          strokeDasharray={shape === 'dashed' ? '4 2' : undefined}
        />
      ) : (
        <rect
          width={10}
          height={10}
          rx={shape === 'dot' ? 5 : 2}
          fill={color}
          fillOpacity={shape === 'band' ? 0.25 : 1}
        />
      )}
    </svg>
  );
}

export function Legend({ items }: { items: readonly LegendItem[] }): ReactNode {
  return (
    <ul data-legend className="flex flex-wrap gap-x-3.5 gap-y-1 text-xs text-muted">
      {items.map(({ label, ...swatch }, at) => (
        <li key={at} className="flex min-w-0 items-center gap-1.5">
          <Swatch {...swatch} />
          <span className="truncate">{label}</span>
        </li>
      ))}
    </ul>
  );
}
