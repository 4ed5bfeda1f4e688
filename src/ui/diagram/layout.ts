export interface Point {
  x: number;
  y: number;
}

export interface Box extends Point {
  width: number;
  height: number;
}

/** A cubic Bézier curve. */
export type Curve = [Point, Point, Point, Point];

export interface Arrow {
  from: number;
  to: number;
  curve: Curve;
  /** Where along the curve its label sits. */
  labelAt: number;
}

export interface DiagramLayout {
  isRow: boolean;
  /** One per state, the absorbing state last. */
  boxes: Box[];
  arrows: Arrow[];
  width: number;
  height: number;
}

const BOX_HEIGHT = 46;
const MARGIN = 14;
const ROW = { leastBox: 84, mostBox: 150, leastGap: 48, mostGap: 110, loop: 24, bar: 36, stem: 44 };
const COLUMN = { leastBox: 92, mostBox: 150, gap: 36, loop: 26, bar: 30, stem: 50 };

const clamp = (value: number, least: number, most: number): number =>
  Math.min(most, Math.max(least, value));

function fitsInRow(stateCount: number, width: number): boolean {
  return stateCount * (ROW.leastBox + ROW.leastGap) - ROW.leastGap + 2 * MARGIN <= width;
}

export function pointOn([a, b, c, d]: Curve, t: number): Point {
  const mix = (axis: keyof Point): number =>
    (1 - t) ** 3 * a[axis] + 3 * (1 - t) * t * ((1 - t) * b[axis] + t * c[axis]) + t ** 3 * d[axis];
  return { x: mix('x'), y: mix('y') };
}

export function pathOf(curve: Curve): string {
  const [start, ...rest] = curve.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`);
  return `M${start} C${rest.join(' ')}`;
}

/**
 * States stand in their own order along a line, so that no edit makes them jump. Moves forward
 * arc over one side and moves back over the other, and the absorbing state is a bar beside them all.
 */
export function layOut(stateCount: number, moves: [number, number][], room: number): DiagramLayout {
  const isRow = fitsInRow(stateCount, room);
  const { loop, bar, stem } = isRow ? ROW : COLUMN;
  const spans = moves.filter(([, to]) => to < stateCount).map(([from, to]) => to - from);
  const longest = Math.max(2, ...spans.map(Math.abs));
  const [lowest, highest] = isRow ? [62, 110] : [48, clamp(room * 0.2, 52, 110)];
  const reach = (span: number): number =>
    span < 2
      ? 0
      : Math.min(
          lowest + 22 * (span - 2),
          lowest + ((highest - lowest) * (span - 2)) / Math.max(1, longest - 2),
        );
  const before = MARGIN + Math.max(loop + 8, reach(Math.max(0, ...spans))) + (isRow ? 0 : 8);
  const back = reach(Math.max(0, ...spans.map((span) => -span)));
  const isAbsorbed = moves.some(([, to]) => to === stateCount);
  const after = back * (isRow ? 1 : 0.75) + (isAbsorbed ? stem : MARGIN);

  // `along` runs through the states and `across` from the forward arcs to the bar.
  const inner = room - 2 * MARGIN;
  const length = isRow
    ? clamp((inner - (stateCount - 1) * ROW.leastGap) / stateCount, ROW.leastBox, ROW.mostBox)
    : BOX_HEIGHT;
  const gap = isRow
    ? clamp((inner - stateCount * length) / Math.max(1, stateCount - 1), 0, ROW.mostGap)
    : COLUMN.gap;
  const depth = isRow
    ? BOX_HEIGHT
    : clamp(room - before - after - bar - 2, COLUMN.leastBox, COLUMN.mostBox);
  const extent = Math.max(stateCount * (length + gap) - gap, 110);
  const first = MARGIN + (extent - (stateCount * (length + gap) - gap)) / 2;
  const [near, far, barAt] = [before, before + depth, before + depth + after];
  const middle = (state: number): number => first + state * (length + gap) + length / 2;
  const at = (along: number, across: number): Point =>
    isRow ? { x: along, y: across } : { x: across, y: along };
  const box = (along: number, across: number, long: number, deep: number): Box => {
    const size = at(long, deep);
    return { ...at(along, across), width: size.x, height: size.y };
  };
  const line = (a: Point, b: Point): Curve => {
    const part = (t: number): Point => ({ x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) });
    return [a, part(1 / 3), part(2 / 3), b];
  };
  // A curve with both handles at 4/3 of a height peaks at that height.
  const arc = (start: number, end: number, side: number, height: number, flare = 0): Curve => [
    at(start, side),
    at(start - flare, side + (4 / 3) * height),
    at(end + flare, side + (4 / 3) * height),
    at(end, side),
  ];

  const curveOf = (from: number, to: number): Curve => {
    const [start, end, sign] = [middle(from), middle(to), Math.sign(to - from)];
    if (to === stateCount) return line(at(start, far), at(start, barAt));
    if (to === from) return arc(start - 8, start + 8, near, -loop, isRow ? 18 : 10);
    const span = Math.abs(to - from);
    if (span === 1) {
      const isTwoWay = moves.some(([a, b]) => a === to && b === from);
      const across = near + depth / 2 - (isTwoWay ? sign * depth * 0.24 : 0);
      return line(at(start + (sign * length) / 2, across), at(end - (sign * length) / 2, across));
    }
    const inset = sign * length * (0.42 - 0.12 * (span / longest));
    return sign > 0
      ? arc(start + inset, end - inset, near, -reach(span), -0.08 * (end - start))
      : arc(start + inset, end - inset, far, reach(span) * 0.75, -0.08 * (end - start));
  };

  const labelAt = (from: number, to: number): number => {
    if (to === stateCount) return 1 - (isRow ? 22 : 28) / after;
    // The middle of a long arc in a column may be scrolled out of sight.
    return isRow ? 0.5 : Math.min(0.5, 2 / Math.abs(to - from));
  };

  const size = at(extent + 2 * MARGIN, barAt + bar + 2);
  return {
    isRow,
    boxes: [
      ...Array.from({ length: stateCount }, (_, state) =>
        box(middle(state) - length / 2, near, length, depth),
      ),
      box(MARGIN, barAt, extent, bar),
    ],
    arrows: moves.map(([from, to]) => ({
      from,
      to,
      curve: curveOf(from, to),
      labelAt: labelAt(from, to),
    })),
    width: size.x,
    height: size.y,
  };
}
