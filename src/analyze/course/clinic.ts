import { tidy } from '../../model/edits/lists.ts';
import { parseModel } from '../../model/parseModel.ts';
import type { Model } from '../../model/types.ts';

/** The numbers that a student can move. Their names appear in links, so they never change. */
export interface ClinicNumbers {
  /** Well to Sick under regular care. */
  fall: number;
  /** Sick to Well under regular care. */
  recover: number;
  /** Sick to Well under special care. */
  cure: number;
  /** The reward of a period spent Sick. */
  sick: number;
  /** What special care takes off the reward of its period. */
  burden: number;
  capacity: number;
  /** How far the two scenarios' `fall` lies on either side. */
  spread: number;
  /** The weight of the scenario in which decline is fast. */
  belief: number;
  seed: number;
  /** The factor by which a period counts less than the one before. */
  discount: number;
  /** What a place in special care costs, in points. */
  price: number;
}

export const USUAL_NUMBERS: ClinicNumbers = {
  fall: 0.3,
  recover: 0.1,
  cure: 0.5,
  sick: 4,
  burden: 3,
  capacity: 100,
  spread: 0.2,
  belief: 0.5,
  seed: 1,
  discount: 0.9,
  price: 0,
};

export const [WELL, SICK] = [0, 1];

const SETTINGS = {
  format: 'headroom-model',
  version: 1,
  absorbingState: 'Dead',
  population: 100,
  units: { reward: 'points', people: 'patients', capacity: 'places' },
  source: 'From the Headroom course. The numbers are invented.',
};

function dynamics({ fall, recover, cure, sick, burden }: ClinicNumbers): object {
  const rewards = [10, sick];
  const rows = (...chances: number[][]): number[][] => chances.map((row) => row.map(tidy));
  return {
    regular: { transitions: rows([0.9 - fall, fall, 0.1], [recover, 0.7 - recover, 0.3]), rewards },
    special: {
      transitions: rows([0.9, 0.1, 0], [cure, 0.9 - cure, 0.1]),
      rewards: rewards.map((reward) => reward - burden),
    },
    finalRewards: rewards,
  };
}

function smallClinicFile(numbers: ClinicNumbers, periods = 4): object {
  return {
    ...SETTINGS,
    title: 'Small clinic',
    states: ['Well', 'Sick'],
    initialMix: [60, 40],
    periods,
    capacity: numbers.capacity,
    priority: ['Sick', 'Well'],
    scenarios: [dynamics(numbers)],
  };
}

/** The course's model: small enough to check with a pencil. */
export function smallClinic(numbers: ClinicNumbers, periods?: number): Model {
  return parseModel(smallClinicFile(numbers, periods));
}

/** The workbench needs a last period. This one is too far off to count. */
export function endlessClinic(numbers: ClinicNumbers): Model {
  const periods = Math.ceil(Math.log(1e-5) / Math.log(numbers.discount));
  return parseModel({
    ...smallClinicFile(numbers, periods),
    title: 'Small clinic, for ever',
    discountRate: tidy(1 / numbers.discount - 1),
  });
}

/** The small clinic when nobody knows how fast the Well fall sick. */
export function uncertainClinic(numbers: ClinicNumbers): Model {
  const { fall, spread, belief } = numbers;
  const scenario = (name: string, shift: number, weight: number): object => ({
    ...dynamics({ ...numbers, fall: tidy(fall + shift) }),
    name,
    weight: tidy(weight),
  });
  return parseModel({
    ...smallClinicFile(numbers),
    title: 'Small clinic, two scenarios',
    scenarios: [
      scenario('Fast decline', spread, belief),
      scenario('Slow decline', -spread, 1 - belief),
    ],
  });
}

/** Three groups, five decisions and three scenarios, which each seed draws anew. */
export function challengeClinic({ capacity, seed }: ClinicNumbers): Model {
  const regular = {
    transitions: [
      [0.5, 0.4, 0.1, 0],
      [0, 0.6, 0.3, 0.1],
      [0, 0, 0.7, 0.3],
    ],
    rewards: [10, 7, 3],
  };
  const special = {
    transitions: [
      [0.9, 0.1, 0, 0],
      [0.3, 0.6, 0.1, 0],
      [0, 0.5, 0.4, 0.1],
    ],
    rewards: [8, 5, 1],
  };
  const nominal = { regular, special, finalRewards: regular.rewards };
  return parseModel({
    ...SETTINGS,
    title: 'Challenge clinic',
    states: ['Well', 'At risk', 'Sick'],
    initialMix: [40, 35, 25],
    periods: 6,
    capacity,
    priority: ['Sick', 'At risk', 'Well'],
    recipe: { kind: 'noise', nominal, count: 3, seed, noise: 0.1 },
  });
}
