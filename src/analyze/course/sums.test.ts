import { describe, expect, it } from 'vitest';
import { evaluate } from '../../evaluate/evaluate.ts';
import { valueReader } from '../../model/numbers.ts';
import { createRandom } from '../../model/random.ts';
import { range } from '../../model/vectors.ts';
import { padpNetwork } from '../../solve/padp/literalPadp.ts';
import {
  challengeClinic,
  endlessClinic,
  smallClinic,
  uncertainClinic,
  USUAL_NUMBERS,
} from './clinic.ts';
import { clinicOf } from './clinicTable.ts';
import { planSums } from './cohortSums.ts';
import { discountedStream, iterate } from './forever.ts';
import { arcSums } from './padpSums.ts';
import { indexList, listSums, marginalGroup } from './priceList.ts';
import { behind, minus, named, over, plus, times, valueOf, type Amount } from './sum.ts';
import { worthTable } from './worthTable.ts';

const draws = range(20).map((seed) => {
  const random = createRandom(seed);
  const [burden, cure, capacity] = [6 * random(), 0.9 * random(), Math.round(100 * random())];
  const [discount, belief] = [0.5 + 0.45 * random(), 0.1 + 0.8 * random()];
  return { numbers: { ...USUAL_NUMBERS, burden, cure, capacity, discount, belief, seed }, random };
});

const asFormula = valueReader(smallClinic(USUAL_NUMBERS));

/** Reads each sum as it is written, down to the table, and gives how many it read. */
function checkWritten(amounts: Amount[], seen = new Set<Amount>()): number {
  for (const sum of amounts) {
    if (typeof sum === 'number' || seen.has(sum)) continue;
    seen.add(sum);
    const code = { '−': '-', '×': '*', '÷': '/' };
    const text = sum.terms.map((term) =>
      typeof term === 'string' ? (code[term as '−'] ?? term) : `(${valueOf(term)})`,
    );
    expect(asFormula(text.join(''))[0], sum.name).toBeCloseTo(sum.value, 6);
    checkWritten(
      sum.terms.filter((term) => typeof term !== 'string'),
      seen,
    );
  }
  return seen.size;
}

describe('a sum', () => {
  it('has brackets where the order of working needs them', () => {
    const { terms, value } = named(
      'x',
      over(minus(9, minus(3, 2), times(2, plus(1, 1))), times(2, 2)),
    );
    expect([terms.map(String).join(''), value]).toEqual(['(9−(3−2)−2×(1+1))÷(2×2)', 1]);
  });

  it('refuses to stand behind another total', () => {
    expect(() => behind(3.01, named('x', plus(1, 2)))).toThrow('x is 3.01');
  });
});

describe('the sums of the lessons', () => {
  it('give the evaluator’s totals in every scenario', () => {
    for (const { numbers, random } of draws) {
      for (const model of [smallClinic, uncertainClinic, challengeClinic].map((make) =>
        make(numbers),
      )) {
        const clinic = clinicOf(model);
        const strategy = range(model.periods - 1).map(() =>
          model.states.map(() => Math.round(random())),
        );
        const { totals, total, places } = planSums(clinic, strategy);
        const evaluation = evaluate(clinic.problem, strategy);
        expect(totals.map(valueOf)).toEqual(
          [...evaluation.totals].map((each) => expect.closeTo(each, 8)),
        );
        expect(places.every((used) => valueOf(used) <= numbers.capacity + 1e-9)).toBe(
          evaluation.feasible,
        );
        expect(checkWritten([total, ...places])).toBeGreaterThan(8);
      }
    }
  });

  it('give the length, the use and the running total of every arc of PADP', () => {
    for (const { numbers } of draws) {
      const clinic = clinicOf(smallClinic(numbers));
      const network = padpNetwork(clinic.problem);
      const arcs = network.stages.flatMap((stage, period) =>
        stage.arcs.map((arc) => ({ arc, period })),
      );
      expect(arcs.length).toBeGreaterThanOrEqual(12);
      for (const { arc, period } of arcs) {
        const { before, length, soFar, places } = arcSums(clinic, network, period, arc);
        const tail = arc.from === null ? 0 : network.stages[period - 1].nodes[arc.from]!.value;
        expect([before, soFar, places].map(valueOf)).toEqual(
          [tail, tail + arc.length, arc.use].map((value) => expect.closeTo(value, 8)),
        );
        checkWritten([length]);
      }
    }
  });

  it('end both iterations on the best policy of a very long plan', () => {
    for (const { numbers } of draws) {
      const { model, problem, tables } = clinicOf(endlessClinic({ ...numbers, capacity: 100 }));
      const { rounds, sweeps } = iterate(tables[0], numbers.discount, 5);
      const kept = [
        [0, 0],
        [0, 1],
        [1, 0],
        [1, 1],
      ].map(
        (policy) =>
          evaluate(
            problem,
            range(model.periods - 1).map(() => policy),
          ).value,
      );
      const {
        worths: [well, sick],
        policy,
        error,
      } = rounds.at(-1)!;
      expect((60 * well.value + 40 * sick.value) / Math.max(...kept)).toBeCloseTo(1, 4);
      expect([error.value, sweeps.at(-1)!.policy]).toEqual([0, policy]);
      for (const [at, sweep] of sweeps.slice(1).entries()) {
        expect(sweep.error.value).toBeLessThanOrEqual(
          numbers.discount * sweeps[at].error.value + 1e-9,
        );
      }
      const stream = discountedStream(10, numbers.discount, 6).periods[5];
      expect(stream.rest.value).toBeCloseTo(
        (10 * numbers.discount ** 6) / (1 - numbers.discount),
        8,
      );
      expect(checkWritten([sweeps[4].error, stream.rest])).toBeGreaterThan(40);
    }
  });

  it('put each index at the price where a patient stops buying', () => {
    for (const { numbers } of draws) {
      const clinic = clinicOf(smallClinic(numbers));
      const { indices, order } = indexList(clinic);
      for (const [period, state] of range(6).map((cell) => [cell >> 1, cell & 1])) {
        const cares = [-3, -1e-4, 1e-4, 3].map(
          (shift) =>
            worthTable(clinic, indices[period][state].value + shift).strategy[period][state],
        );
        expect(cares).toEqual([1, 1, 0, 0]);
      }
      const { total, places } = listSums(clinic, order);
      expect(Math.max(...places.map(valueOf))).toBeLessThanOrEqual(numbers.capacity + 1e-9);
      expect(checkWritten([total, ...indices.flat()])).toBeGreaterThan(20);
    }
  });

  it('clear the market at the index of the group that the places run out on', () => {
    const marginalAt = (capacity: number) => {
      const clinic = clinicOf(smallClinic({ ...USUAL_NUMBERS, capacity }));
      const marginal = marginalGroup(clinic, indexList(clinic));
      return marginal && [marginal.index.value.toFixed(4), valueOf(marginal.placesLeft)];
    };
    // The Well: price = 1.25 + 0.2 × price. The Sick: 0.4 × 22.54 − 0.2 × 10.16 − 3.
    expect([30, 60, 100].map(marginalAt)).toEqual([['3.9840', 30], ['1.5625', 20], undefined]);
  });
});
