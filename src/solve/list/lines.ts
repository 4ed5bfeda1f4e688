import { LIMITS } from '../../model/limits.ts';
import type { Line } from '../../model/types.ts';

/** The same for lines that differ in their quota alone. */
export function lineKey({ state, care, from = LIMITS.cares }: Line): number {
  return (state * LIMITS.cares + care) * (LIMITS.cares + 1) + from;
}

/** Without the lines that an earlier one leaves nobody for. */
export function withoutRepeats(lines: Line[]): Line[] {
  const done = new Set<number>();
  return lines.filter((line) => {
    if (done.has(lineKey(line))) return false;
    if (line.most === undefined) done.add(lineKey(line));
    return true;
  });
}
