import { range } from '../../model/vectors.ts';
import { shortNames } from './shortNames.ts';

/** More bands than this cannot be told apart, and take long to draw. */
const MOST_BANDS = 20;
const BANDS_OF_MANY = 10;

export interface Band {
  label: string;
  states: number[];
}

/** A band for each state or, where there are many, for each run of neighbours. */
export function stateBands(states: readonly string[]): Band[] {
  const names = shortNames(states);
  const size = states.length > MOST_BANDS ? Math.ceil(states.length / BANDS_OF_MANY) : 1;
  return range(Math.ceil(states.length / size)).map((band) => {
    const own = range(Math.min(states.length, (band + 1) * size)).slice(band * size);
    const ends = new Set([own[0], own[own.length - 1]]);
    return { label: [...ends].map((state) => names[state]).join(' to '), states: own };
  });
}
