import { expect, it } from 'vitest';
import { CHRONIC_CARE } from '../../../model/examples/chronicCare.ts';
import { compileProblem } from '../../../model/problem.ts';
import { range, sum } from '../../../model/vectors.ts';
import { Kernel } from '../kernel.ts';
import { PackedChain } from '../packedChain.ts';
import { add, integer, load, plus, VECTOR_BYTES, ZERO } from './instructions.ts';
import { tailor } from './tailor.ts';

// Each of these takes one byte more to encode than the number before it, signed or unsigned.
it.each([0, 64, 128, 8192, 16_384, 2 ** 20, 2 ** 21])(
  'sums a row at the offset and the constant %i, also once the memory has grown',
  async (offset) => {
    const kernel = await Kernel.acquire(true);
    const chain = new PackedChain(kernel, compileProblem(CHRONIC_CARE), { single: 1 });
    const { [`sum${offset}`]: sumOf } = tailor(chain, {
      [`sum${offset}`](writer) {
        const [first] = writer.takeIntegers(1);
        const [factor] = writer.takeNumbers(1);
        const total = writer.vector(ZERO);
        writer.count(first, plus(first, integer(chain.rowBytes)), VECTOR_BYTES, (at) => {
          const term = load(plus(at, integer(offset)), offset);
          writer.set(total, writer.sumProducts([[factor, term]], total));
        });
        writer.give(writer.acrossLanes(total, add));
      },
    });
    const first = kernel.zeroed(2 * offset + chain.rowBytes);
    chain.view(first + 2 * offset, 1).set(range(chain.rowLength));
    expect(sumOf(first, 0.5)).toBe(sum(range(chain.rowLength)) / 2);
    kernel.release();
  },
);
