import type { ReactNode } from 'react';
import { COLORS } from '../theme/colors.ts';

const dot = (x: number, y: number, radius = 3): string =>
  `M${x - radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;
const cell = (column: number, row: number): string =>
  `M${5 + 18 * column} ${5 + 14 * row}h15v11h-15z`;
const cells = (...places: [number, number][]): string => places.map((at) => cell(...at)).join('');

/** Paths per lesson: the setting, what the lesson is about, and shapes to fill. */
const SKETCHES: Record<string, { faint: string; bold: string; solid?: string }> = {
  chain: {
    faint: 'M56 32Q40 44 24 32m5 0h-5v5',
    bold: `${dot(15, 24, 9)}${dot(65, 24, 9)}M24 16Q40 4 56 16m-5 0h5v-5`,
    solid: dot(40, 10),
  },
  value: {
    faint: 'M4 43h72',
    bold: 'M12 43V33h10v10M28 43V23h10v20M44 43V14h10v29',
    solid: 'M60 43V6h10v37z',
  },
  decisions: {
    faint: cells([0, 0], [0, 1], [1, 0], [1, 1]),
    bold: `${cells([2, 0], [3, 0], [3, 1])}M72 40H10m4 -4l-4 4 4 4`,
    solid: cell(2, 1),
  },
  forever: {
    faint: 'M5 8h71',
    bold: 'M6 42h8V31h9V23h9v-5h9v-3h9v-2h9v-1.5h17',
    solid: dot(6, 42),
  },
  list: {
    faint: 'M20 39h26',
    bold: 'M20 8h52M20 19h40M5 29h5m5 0h5m5 0h5m5 0h5m5 0h5m5 0h5m5 0h5',
    solid: dot(9, 8) + dot(9, 19),
  },
  capacity: { faint: 'M5 4v39h71', bold: 'M5 37h20V25h28v-7h10V8h13', solid: dot(40, 25) },
  scenarios: { faint: 'M5 16h70', bold: 'M8 32Q40 32 72 5M8 32Q40 32 72 40', solid: dot(8, 32) },
  padp: {
    faint: 'M10 8L40 24 70 8M10 40L40 8M10 24L40 40 70 40M10 8H70M10 40H40',
    bold: 'M10 24L40 8 70 24',
    solid: dot(10, 24) + dot(40, 8) + dot(70, 24),
  },
  proof: {
    faint: 'M8 24L36 39M40 35l8 8m0 -8l-8 8M36 14L62 24M66 20l8 8m0 -8l-8 8',
    bold: 'M8 24L36 14 68 7',
    solid: dot(8, 24) + dot(36, 14) + dot(68, 7),
  },
  challenge: {
    faint: cells([0, 1], [0, 2], [1, 0], [2, 0], [2, 2], [3, 0], [3, 1]),
    bold: cell(3, 2),
    solid: cells([0, 0], [1, 1], [1, 2], [2, 1]),
  },
};

export function LessonSketch({ lesson }: { lesson: string }): ReactNode {
  const { faint, bold, solid } = SKETCHES[lesson];
  return (
    <svg
      aria-hidden
      viewBox="0 0 80 48"
      className="h-12 w-20 shrink-0 lg:h-15 lg:w-25"
      fill="none"
      strokeWidth={1.5}
      strokeLinecap="round"
      strokeLinejoin="round"
    >
      <path d={faint} stroke={COLORS.lineStrong} />
      <path d={bold} stroke={COLORS.ink} />
      <path d={solid} fill={COLORS.ink} stroke={COLORS.ink} />
    </svg>
  );
}
