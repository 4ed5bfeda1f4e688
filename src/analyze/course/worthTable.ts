import type { Strategy } from '../../model/types.ts';
import { isBetter } from '../../solve/tolerance.ts';
import { CARE_NAMES, REGULAR, SPECIAL, type Clinic, type ClinicTable } from './clinicTable.ts';
import { largest, minus, named, plus, products, times, type Amount, type Sum } from './sum.ts';

/** The decision for one patient. */
export interface Decision {
  /** By care: the worth with that care now. */
  options: Sum[];
  /** The better one. A tie goes to regular care. */
  care: number;
  worth: Sum;
}

interface Terms {
  /** What a place in special care costs. */
  price?: Amount;
  /** The factor on the next period's worths. */
  discount?: number;
}

/** The Bellman equation's right side for each group, given what the groups are worth `next`. */
export function choose(
  { states, chances, rewards }: ClinicTable,
  next: Amount[],
  when: string,
  { price, discount }: Terms = {},
): Decision[] {
  return states.map((name, state) => {
    const options = CARE_NAMES.map((careName, care) => {
      const reward = rewards[care][state];
      const isPriced = care === SPECIAL && price !== undefined;
      const later = products(chances[care][state].slice(0, -1), next);
      return named(
        `${name}, ${when}, with ${careName} care`,
        plus(isPriced ? minus(reward, price) : reward, discount ? times(discount, later) : later),
        `The reward${isPriced ? ' less the price' : ''}, plus each chance times the${discount ? ' discounted' : ''} worth of where it leads. The Dead are worth 0.`,
      );
    });
    return {
      options,
      care: isBetter(options[SPECIAL].value, options[REGULAR].value) ? SPECIAL : REGULAR,
      worth: named(`${name}, ${when}`, largest(...options), 'The better of the two kinds of care.'),
    };
  });
}

export interface Worths {
  /** By decision period and state. */
  choices: Decision[][];
  /** By period (all T) and state: what one patient earns from then on. */
  values: Amount[][];
  strategy: Strategy;
  total: Sum;
}

/** Backward induction laid out, for the first scenario and without a capacity. */
export function worthTable({ model, tables: [table] }: Clinic, price?: Amount): Worths {
  const choices: Decision[][] = [];
  const values: Amount[][] = [table.finalRewards];
  for (let period = model.periods - 1; period > 0; period--) {
    choices.unshift(choose(table, values[0], `period ${period}`, { price }));
    values.unshift(choices[0].map(({ worth }) => worth));
  }
  return {
    choices,
    values,
    strategy: choices.map((row) => row.map(({ care }) => care)),
    total: named(
      'Total',
      products(table.start, values[0]),
      'Each group’s patients times the worth of one in period 1.',
    ),
  };
}
