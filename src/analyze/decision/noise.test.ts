import { expect, test } from 'vitest';
import { evaluate } from '../../evaluate/evaluate.ts';
import { parseModel } from '../../model/parseModel.ts';
import { compileProblem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { enumerateOptimum } from '../../testing/enumerate.ts';
import { twoGroupFile } from '../../testing/twoGroups.ts';
import { servedByNoise } from './noise.ts';

test.each([false, true])(
  'with paired noise %s, just the care that changes nothing is named',
  (paired) => {
    let named = 0;
    for (const seed of range(12)) {
      const recipe = { kind: 'noise', noise: 0.3, count: 5, seed, paired };
      const model = parseModel(
        twoGroupFile({ resources: [], parameters: { gainA: 3, gainB: 0 }, recipe }),
      );
      const problem = compileProblem(model);
      const { strategy, value } = enumerateOptimum(problem);
      const found = servedByNoise({ model, problem, served: evaluate(problem, strategy).served });
      const gain = expect.closeTo(value - evaluate(problem, [[1, 0]]).value, 9);
      expect(found).toEqual(strategy[0][1] === 1 ? [{ state: 1, care: 1, gain }] : []);
      named += found.length;
    }
    expect(named > 0).toBe(!paired);
  },
);
