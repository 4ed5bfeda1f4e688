import type { ReactNode } from 'react';
import { formatPercent } from '../../formats/numbers/display.ts';
import { COLORS } from '../theme/colors.ts';
import { pathOf, pointOn, type Arrow, type Curve } from './layout.ts';

export interface DrawnArrow extends Arrow {
  chance: number;
  emphasis: 'faint' | 'plain' | 'strong';
  labelled: boolean;
}

interface ArrowsProps {
  arrows: DrawnArrow[];
  color: string;
  onSelect?: (from: number, to: number) => void;
}

const OPACITY = { faint: 0.16, plain: 0.6, strong: 1 };

/** The curve cut short of its target, and the arrowhead that covers the rest. */
function withHead([a, b, c, tip]: Curve, size: number): { shaft: string; head: string } {
  const distance = Math.hypot(tip.x - c.x, tip.y - c.y);
  const [dx, dy] = [((tip.x - c.x) / distance) * size, ((tip.y - c.y) / distance) * size];
  const base = { x: tip.x - dx, y: tip.y - dy };
  const corners = [0.5, -0.5].map((side) => `${base.x + side * dy},${base.y - side * dx}`);
  return { shaft: pathOf([a, b, c, base]), head: `${tip.x},${tip.y} ${corners.join(' ')}` };
}

/** Labels stand clear of a level arrow and of an upright loop, and sit on any other. */
function labelDrop(from: number, to: number, [start, handle, , end]: Curve): number {
  if (from === to) return start.y === end.y ? -5 : -15;
  if (start.y === handle.y && start.y === end.y) return to > from ? -6 : 14;
  return 4;
}

export function Arrows({ arrows, color, onSelect }: ArrowsProps): ReactNode {
  return (
    <>
      {arrows.map(({ from, to, curve, chance, emphasis }) => {
        const width = 1 + 2.5 * Math.sqrt(chance);
        const { shaft, head } = withHead(curve, 5.5 + width);
        return (
          <g key={`${from} ${to}`} opacity={OPACITY[emphasis]}>
            <path d={shaft} fill="none" stroke={color} strokeWidth={width} />
            <polygon points={head} fill={color} />
            {onSelect && (
              <path
                d={shaft}
                data-move={`${from} ${to}`}
                className="cursor-pointer"
                fill="none"
                stroke="transparent"
                strokeWidth={14}
                onClick={() => onSelect(from, to)}
              />
            )}
          </g>
        );
      })}
      {arrows
        .filter((arrow) => arrow.labelled)
        .map(({ from, to, curve, labelAt, chance, emphasis }) => (
          <text
            key={`${from} ${to}`}
            {...pointOn(curve, labelAt)}
            dy={labelDrop(from, to, curve)}
            className="pointer-events-none text-xs"
            textAnchor="middle"
            fontWeight={emphasis === 'strong' ? 700 : 500}
            fill={emphasis === 'faint' ? COLORS.muted : COLORS.ink}
            stroke={COLORS.surface}
            strokeWidth={5}
            strokeLinejoin="round"
            paintOrder="stroke"
          >
            {formatPercent(chance)}
          </text>
        ))}
    </>
  );
}
