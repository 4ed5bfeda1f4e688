import { expect, it } from 'vitest';
import { range } from '../../model/vectors.ts';
import { layOut, pointOn } from './layout.ts';

const isInside = ({ x, y }, box) =>
  x > box.x + 0.01 &&
  x < box.x + box.width - 0.01 &&
  y > box.y + 0.01 &&
  y < box.y + box.height - 0.01;

it.each([1, 2, 3, 6, 12])(
  'keeps every arrow of %i states in the frame and out of the boxes',
  (count) => {
    const moves = range(count).flatMap((from) => range(count + 1).map((to) => [from, to]));
    for (const room of [330, 700, 1350]) {
      const { boxes, arrows, width, height } = layOut(count, moves, room);
      expect(width).toBeLessThanOrEqual(room + 0.01);
      const points = arrows.flatMap(({ curve }) =>
        range(11).map((step) => pointOn(curve, step / 10)),
      );
      expect(points.filter((point) => !isInside(point, { x: 0, y: 0, width, height }))).toEqual([]);
      expect(points.filter((point) => boxes.some((box) => isInside(point, box)))).toEqual([]);
    }
  },
);
