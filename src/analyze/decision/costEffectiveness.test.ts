import { expect, test } from 'vitest';
import { createRandom } from '../../model/random.ts';
import { range } from '../../model/vectors.ts';
import { chanceOfBestValue } from './acceptability.ts';
import { bestValueAt, distinctOptions, rankOptions } from './frontier.ts';
import { leadOver } from './lead.ts';

test('options are ranked as by hand, with both kinds of dominance', () => {
  const options = Object.entries({
    A: [0, 0],
    B: [100, 1],
    C: [120, 3],
    D: [150, 2],
    E: [320, 5],
    F: [120, 3],
  }).map(([name, [cost, reward]]) => ({ name, cost, reward }));
  expect(
    rankOptions(options).map(({ option, standing, ratio }) => [option.name, standing, ratio]),
  ).toEqual([
    ['A', 'efficient', undefined],
    ['B', 'extended', undefined],
    ['C', 'efficient', 40],
    ['F', 'same', undefined],
    ['D', 'dominated', undefined],
    ['E', 'efficient', 100],
  ]);
});

test('an option is efficient exactly when it has the most net benefit at some price', () => {
  for (const seed of range(200)) {
    const random = createRandom(seed);
    const options = range(7).map(() => ({ cost: random() - 0.3, reward: random() }));
    const ranked = rankOptions(options);
    const crossings = options.flatMap((a) =>
      options.map((b) => (a.cost - b.cost) / (a.reward - b.reward)).filter((price) => price > 0),
    );
    const winners = [0, ...crossings.map((price) => price * (1 + 1e-7))].map((price) => {
      const benefit = ({ cost, reward }) => price * reward - cost;
      const [winner] = options.toSorted((a, b) => benefit(b) - benefit(a));
      expect(bestValueAt(ranked, price)).toBe(winner);
      return winner;
    });
    const efficient = ranked.filter(({ standing }) => standing === 'efficient');
    expect(new Set(efficient.map(({ option }) => option))).toEqual(new Set(winners));
  }
});

const weights = Float64Array.of(0.5, 0.25, 0.25);

test('the chance of being the best value goes by weight, and ties share it', () => {
  const nothing = { rewards: new Float64Array(3), costs: new Float64Array(3) };
  const care = { rewards: Float64Array.of(1, 2, 4), costs: Float64Array.of(20, 20, 20) };
  const chances = [4, 6, 10, 30].map((price) => chanceOfBestValue([nothing, care], weights, price));
  expect(chances.map(([, chance]) => chance)).toEqual([0, 0.25, 0.375, 1]);
});

test('a lead counts a difference in the last digits as a tie', () => {
  const lead = leadOver(Float64Array.of(9, 0.1 + 0.2, 1), Float64Array.of(5, 0.3, 3), weights);
  expect(lead).toMatchObject({ mean: 1.5, ahead: 0.5, behind: 0.25 });
});

test('counts equal options once, even where both are dominated', () => {
  const [plan, twin, better] = [1, 1, 2].map((reward) => ({ cost: 5, reward }));
  expect(distinctOptions([plan, twin, better])).toEqual([plan, better]);
});
