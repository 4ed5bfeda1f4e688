import { createRandom } from '../../model/random.ts';
import { sum } from '../../model/vectors.ts';

/** The states of one person who starts in the first, until the last period or absorption. */
export function onePatient(transitions: number[][], periods: number, seed: number): number[] {
  const random = createRandom(seed, 0xc1a55);
  const path = [0];
  for (
    let row = transitions[0];
    row && path.length < periods;
    row = transitions[path.at(-1) ?? 0]
  ) {
    let left = random() * sum(row);
    path.push(row.findIndex((chance) => (left -= chance) <= 0));
  }
  return path;
}
