import { useMemo, type ReactNode } from 'react';
import { formatDigits } from '../../../formats/numbers/display.ts';
import { drawParameter } from '../../../model/distributions.ts';
import { createRandom } from '../../../model/random.ts';
import type { Parameter } from '../../../model/types.ts';
import { filled, range } from '../../../model/vectors.ts';
import { COLORS } from '../../theme/colors.ts';

const BINS = 48;
/** Evens out the chance bumps of a histogram. */
const SMOOTHING = [1, 4, 8, 10, 8, 4, 1];

/** The outline of the draws themselves, so that the picture cannot differ from what is drawn. */
function outlineOf(
  parameter: Parameter,
  count: number,
): { path: string; quantile: (share: number) => number; x: (value: number) => number } {
  const random = createRandom(1);
  const draws = Float64Array.from(range(count), () => drawParameter(parameter, random)).sort();
  const quantile = (share: number): number => draws[Math.round(share * (count - 1))];
  const margin = 0.08 * (quantile(0.998) - quantile(0.002)) || 1;
  const [least, most] = [quantile(0.002) - margin, quantile(0.998) + margin];
  const x = (value: number): number => (100 * (value - least)) / (most - least);
  const heights = filled(BINS + 1, 0);
  for (const draw of draws) {
    const bin = Math.round((x(draw) / 100) * BINS) - (SMOOTHING.length - 1) / 2;
    SMOOTHING.forEach((weight, at) => {
      if (bin + at >= 0 && bin + at <= BINS) heights[bin + at] += weight;
    });
  }
  const top = Math.max(...heights);
  const points = heights.map(
    (height, bin) => `L${(100 * bin) / BINS},${100 - (96 * height) / top}`,
  );
  return { path: `M0,100${points.join('')}L100,100z`, quantile, x };
}

/** A parameter's distribution: small for a row, or `large` with its middle 95% marked. */
export function Density({
  parameter,
  large,
}: {
  parameter: Parameter;
  large?: boolean;
}): ReactNode {
  const { path, quantile, x } = useMemo(
    () => outlineOf(parameter, large ? 20_000 : 2000),
    [parameter, large],
  );
  const marks = large ? [quantile(0.025), Number(parameter.value), quantile(0.975)] : [];
  const drawing = (
    <svg
      aria-hidden
      viewBox="0 0 100 100"
      preserveAspectRatio="none"
      className={large ? 'h-20 w-full' : 'h-5 w-12'}
    >
      <path
        d={path}
        fill={COLORS.specialSoft}
        stroke={COLORS.special}
        vectorEffect="non-scaling-stroke"
      />
      {marks.map((mark, at) => (
        <path
          key={at}
          d={`M${x(mark)},0V100`}
          stroke={COLORS.muted}
          strokeDasharray={at === 1 ? undefined : '3 3'}
          vectorEffect="non-scaling-stroke"
        />
      ))}
    </svg>
  );
  if (!large) return drawing;
  return (
    <figure>
      {drawing}
      <figcaption className="mt-1 text-xs text-muted">
        95% of the draws lie between the dashed lines, about {formatDigits(marks[0], 2)} and{' '}
        {formatDigits(marks[2], 2)}.
      </figcaption>
    </figure>
  );
}
