/** The theme's colours, for SVG attributes. */
export const COLORS = {
  special: 'var(--color-special)',
  specialSoft: 'var(--color-special-soft)',
  regular: 'var(--color-regular)',
  ink: 'var(--color-ink)',
  muted: 'var(--color-muted)',
  line: 'var(--color-line)',
  lineStrong: 'var(--color-line-strong)',
  surface: 'var(--color-surface)',
  danger: 'var(--color-danger)',
  warning: 'var(--color-warning)',
  absorbing: 'var(--color-absorbing)',
} as const;

/** For one to seven cares after the first, their steps of the accent. Step 6 is the accent itself. */
const CARE_STEPS = [
  [6],
  [3, 6],
  [2, 4, 6],
  [1, 3, 5, 6],
  [1, 3, 5, 6, 7],
  [1, 2, 4, 5, 6, 7],
  [1, 2, 3, 4, 5, 6, 7],
];

function careStep(care: number, careCount: number): number {
  return CARE_STEPS[careCount - 2][care - 1] ?? 0;
}

/** A care's colour, the same in every chart: grey for the first, then ever more of the accent. */
export function careColor(care: number, careCount: number): string {
  return care === 0 ? COLORS.regular : `var(--color-care-${careStep(care, careCount)})`;
}

/** For text on `careColor`. */
export function onCareColor(care: number, careCount: number): string {
  const step = careStep(care, careCount);
  if (step === 5) return 'var(--color-on-care-5)';
  return step < 5 ? COLORS.ink : 'var(--color-on-special)';
}

// After Paul Tol's colour-blind-safe schemes, without the teals, which mean special care here.
// Neighbours differ in lightness as well as hue, since they touch in stacked charts.
const HUES = [0x4477aa, 0xe3b94f, 0xc9596b, 0x8fc7e8, 0x7d4a94, 0xee9566, 0x6f7a2a, 0xd9a5cc];
/** Each further round of the hues moves this far towards white (+) or black (−). */
const TINTS = [0, -0.28, 0.35, -0.45, 0.58];

/** The colour of the state at `index`, the same in every chart and both themes. */
export function stateColor(index: number): string {
  const hue = HUES[index % HUES.length];
  const tint = TINTS[Math.floor(index / HUES.length) % TINTS.length];
  const channels = [16, 8, 0].map((shift) => {
    const level = (hue >> shift) & 255;
    return Math.round(level + tint * (tint > 0 ? 255 - level : level));
  });
  return `rgb(${channels.join(', ')})`;
}
