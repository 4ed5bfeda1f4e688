import type { ModelFile2 } from '../model/file/schema2.ts';
import { parseModel } from '../model/parseModel.ts';
import { createRandom } from '../model/random.ts';
import { COUNTINGS, type Model, type Value } from '../model/types.ts';
import { range } from '../model/vectors.ts';

export interface ModelSize2 {
  /** The most strategies, cares ^ (states × decision periods), which enumeration visits. */
  strategies?: number;
  /** The most scenarios. */
  scenarios?: number;
  /** Exactly this many, in place of a few. */
  states?: number;
  cares?: number;
  resources?: number;
  decisions?: number;
  /** In place of S1, S2, …, then the absorbing state's, the cares' and the resources' usual names. */
  name?: () => string;
}

type Layer = NonNullable<ModelFile2['estimates']>;
type Care = NonNullable<Layer['cares']>[string];

/** A seeded small version 2 file that mixes every field, ties included. Some have no plan that fits. */
export function randomFile2(seed: number, size: ModelSize2 = {}): ModelFile2 {
  const random = createRandom(seed, 0x7e572);
  const chance = (probability: number): boolean => random() < probability;
  const upTo = (most: number): number => 1 + Math.floor(random() * most);
  const pick = <T>(options: readonly T[]): T => options[upTo(options.length) - 1];
  const maybe = <T>(probability: number, make: () => T): T | undefined =>
    chance(probability) ? make() : undefined;
  const below = (most: number): number => Number((most * random()).toFixed(4));
  const some = <T>(names: string[], share: number, make: (name: string) => T): Record<string, T> =>
    Object.fromEntries(names.filter(() => chance(share)).map((name) => [name, make(name)]));
  const named = (count: number, stem: string): string[] =>
    range(count).map((at) => size.name?.() ?? `${stem}${at + 1}`);

  const cares = named(size.cares ?? pick([2, 2, 3, 3, 3, 4]), 'Care ');
  const cells = Math.max(1, Math.floor(Math.log(size.strategies ?? 1100) / Math.log(cares.length)));
  const states = named(size.states ?? upTo(Math.min(3, cells)), 'S');
  const [absorbingState] = named(1, 'Exit');
  const mostDecisions = Math.max(1, Math.floor(cells / states.length));
  const decisions = size.decisions ?? Math.max(upTo(mostDecisions), upTo(mostDecisions));

  // Each lies between 0 and 1 in every period and scenario.
  const factors = [
    'risk',
    'Fade',
    ...(chance(0.6)
      ? ['0.8 ^ period', 'LOOKUP(age, ageing)', 'IF(MOD(period, 2) = 0, risk, 1)']
      : []),
  ];
  const varied = (value: number): Value => (chance(0.3) ? `${value} * ${pick(factors)}` : value);
  const shift = chance(0.3) ? -12 * random() : 0;
  const hasCosts = chance(0.5);
  const others = (from: string): string[] =>
    [...states, absorbingState].filter((to) => to !== from);
  const move = (): Value => varied(below(1 / Math.min(states.length, 4)));
  const row = (from: string, share: number): Record<string, Value> =>
    some(
      others(from).filter(
        (to, at) => to === absorbingState || at % states.length >= states.length - 4,
      ),
      share,
      move,
    );
  const byMove = (most: number): Care['moveRewards'] =>
    maybe(0.25, () =>
      some(states, 0.7, (from) => some([from, ...others(from)], 0.5, () => varied(below(most)))),
    );
  const care = (share: number, bonus: number): Care => ({
    transitions: some(states, share, (from) => row(from, 0.8)),
    rewards: some(states, share, () => varied(below(10) + shift + bonus)),
    costs: hasCosts ? some(states, share, () => varied(below(100) + 30 * bonus)) : undefined,
    moveRewards: byMove(-5),
    moveCosts: hasCosts ? byMove(200) : undefined,
  });
  const layer = (share: number): Layer => ({
    cares: Object.fromEntries(
      cares.map((name, at) => [name, care(at === 0 ? share : 0.8 * share, at)]),
    ),
    finalRewards: maybe(0.7, () => some(states, share, () => varied(below(10) + shift))),
    arrivals: maybe(0.35, () => some(states, share, () => varied(below(40)))),
  });
  const capacity = (): number =>
    chance(0.04) ? 0 : Math.round(40 * cares.length * (0.2 + random()));
  const resource = (name: string): NonNullable<ModelFile2['resources']>[number] => {
    const use = (care: string): Value | Record<string, Value> => {
      const amount = (): Value => (chance(0.15) ? 'fade' : below(1 + cares.indexOf(care)));
      return chance(0.5) ? amount() : some(states, 0.85, amount);
    };
    const profile = chance(0.4) ? range(decisions).map(capacity) : capacity();
    return { name, capacity: profile, use: some(cares.slice(1), 0.9, use) };
  };
  const rules = (state: string): NonNullable<ModelFile2['rules']> => {
    const kept = pick(cares);
    return range(upTo(3) - 1).map(() => {
      const from = upTo(decisions);
      return {
        state,
        cares: cares.filter((name) => name === kept || chance(0.4)),
        from,
        to: from + upTo(2) - 1,
      };
    });
  };
  const count = upTo(size.scenarios ?? 4);
  const uncertainty = pick(['listed', 'listed', 'listed', 'noise', 'dirichlet', 'none'] as const);

  return {
    format: 'headroom-model',
    version: 2,
    title: `Random model ${seed}`,
    states,
    absorbingState,
    cares,
    population: 100,
    initialMix: states.map((_, at) => (at > 0 && chance(0.2) ? 0 : upTo(9))),
    periods: decisions + 1,
    resources: named(size.resources ?? pick([0, 1, 1, 1, 2, 2, 2, 3, 4]), 'Resource ').map(
      resource,
    ),
    parameters: {
      risk: { value: 0.6, distribution: 'beta', low: 0.3, high: 0.9 },
      fade: below(1),
      age: '60 + period / 2',
    },
    tables: {
      ageing: [
        [60, 0.4],
        [61, 0.7],
        [62, 1],
      ],
    },
    estimates: layer(1),
    scenarios:
      uncertainty === 'listed'
        ? range(count).map((index) => ({
            weight: index > 0 && chance(0.1) ? 0 : upTo(3),
            parameters: maybe(0.8, () => ({
              risk: chance(0.8) ? below(1) : `${below(1)} / period`,
            })),
            estimates: maybe(0.6, () => layer(0.6)),
          }))
        : undefined,
    recipe:
      uncertainty === 'noise' || uncertainty === 'dirichlet'
        ? {
            kind: uncertainty,
            count,
            seed,
            noise: chance(0.2) ? 0 : below(0.4),
            paired: chance(0.5),
            finalRewards: pick(['nominal', 'mean'] as const),
            sampleSizes:
              uncertainty === 'dirichlet'
                ? some(cares, 1, () => states.map(() => upTo(30) - 1))
                : undefined,
          }
        : undefined,
    absorbingReward: maybe(0.3, () => below(10) - 5),
    discountRate: maybe(0.4, () => below(0.2)),
    costDiscountRate: hasCosts ? maybe(0.5, () => below(0.2)) : undefined,
    willingnessToPay: hasCosts ? maybe(0.6, () => 10 + upTo(60)) : undefined,
    counting: pick(COUNTINGS),
    rules: maybe(0.35, () => states.flatMap(rules)),
    neverWithdraw: chance(0.2),
    reviewEvery: maybe(0.25, () => 1 + upTo(2)),
    planKind: maybe(0.2, () => 'list'),
  };
}

export function randomModel2(seed: number, size?: ModelSize2): Model {
  return parseModel(randomFile2(seed, size));
}
