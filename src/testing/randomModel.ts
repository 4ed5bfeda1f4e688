import type { Dynamics1, ModelFile1 } from '../model/file/schema1.ts';
import { parseModel } from '../model/parseModel.ts';
import { createRandom } from '../model/random.ts';
import { COUNTINGS, type Model } from '../model/types.ts';
import { normalized, range } from '../model/vectors.ts';

export interface ModelSize {
  /** The most strategy cells, states × decision periods. Enumeration visits 2^cells strategies. */
  cells?: number;
  scenarios?: number;
  /** Exactly this many states, in place of up to four. */
  states?: number;
}

/** A seeded small version 1 file that mixes every feature, ties included. Some have no plan that fits. */
export function randomFile(seed: number, size: ModelSize = {}): ModelFile1 {
  const { cells = 10, scenarios = 4 } = size;
  const random = createRandom(seed, 0x7e57);
  const chance = (probability: number): boolean => random() < probability;
  const upTo = (most: number): number => 1 + Math.floor(random() * most);
  const stateCount = size.states ?? upTo(Math.min(4, cells));
  const mostDecisions = Math.floor(cells / stateCount);
  const decisions = Math.max(upTo(mostDecisions), upTo(mostDecisions));
  const states = range(stateCount).map((state) => `S${state + 1}`);
  const perState = (draw: () => number): number[] => states.map(draw);
  const sparse = (length: number): number[] => {
    const kept = upTo(length) - 1;
    return range(length).map((at) => (at !== kept && chance(0.3) ? 0 : random()));
  };

  const shift = chance(0.3) ? -12 * random() : 0;
  const reward = (): number => 10 * random() + shift;
  const effects = (): Dynamics1['regular'] => ({
    transitions: states.map(() => normalized(sparse(stateCount + 1))),
    rewards: perState(reward),
  });
  const careIsIdleIn = chance(0.15) ? upTo(stateCount) - 1 : -1;
  const scenario = (index: number): Dynamics1 & { weight: number } => {
    const [regular, special] = [effects(), effects()];
    special.rewards = special.rewards.map((value) => value + 2);
    if (careIsIdleIn >= 0) {
      special.transitions[careIsIdleIn] = regular.transitions[careIsIdleIn];
      special.rewards[careIsIdleIn] = regular.rewards[careIsIdleIn];
    }
    const weight = index > 0 && chance(0.1) ? 0 : upTo(3);
    return { regular, special, weight, finalRewards: chance(0.7) ? perState(reward) : undefined };
  };
  const rule = (state: string): NonNullable<ModelFile1['rules']>[number] => {
    const from = upTo(decisions);
    return { state, action: chance(0.5) ? 'special' : 'regular', from, to: from + upTo(2) - 1 };
  };
  const capacity = (): number => (chance(0.05) ? 0 : Math.round(110 * random()));

  return {
    format: 'headroom-model',
    version: 1,
    title: `Random model ${seed}`,
    states,
    absorbingState: 'Exit',
    population: 100,
    initialMix: sparse(stateCount),
    periods: decisions + 1,
    capacity: chance(0.4) ? range(decisions).map(capacity) : capacity(),
    scenarios: range(upTo(scenarios)).map(scenario),
    absorbingReward: chance(0.3) ? reward() - 5 : 0,
    discountRate: chance(0.3) ? 0.2 * random() : 0,
    counting: COUNTINGS[upTo(3) - 1],
    arrivals: chance(0.3) ? sparse(stateCount).map((share) => 40 * share) : undefined,
    resourceUse: chance(0.3) ? sparse(stateCount).map((share) => 2 * share) : undefined,
    rules: chance(0.35) ? states.filter(() => chance(0.5)).map(rule) : [],
    neverWithdraw: chance(0.2),
  };
}

export function randomModel(seed: number, size?: ModelSize): Model {
  return parseModel(randomFile(seed, size));
}
