import type { Problem } from '../../model/problem.ts';

/** The moves between states that some scenario and action allows, ordered by target. */
export interface Moves {
  source: Int32Array;
  target: Int32Array;
}

export function possibleMoves({ stateCount, transitions }: Problem): Moves {
  const matrixSize = stateCount * (stateCount + 1);
  const possible = new Uint8Array(matrixSize);
  for (let matrix = 0; matrix < transitions.length; matrix += matrixSize) {
    for (let cell = 0; cell < matrixSize; cell++) {
      if (transitions[matrix + cell] > 0) possible[cell] = 1;
    }
  }
  const source: number[] = [];
  const target: number[] = [];
  for (let to = 0; to < stateCount; to++) {
    for (let from = 0; from < stateCount; from++) {
      if (!possible[from * (stateCount + 1) + to]) continue;
      source.push(from);
      target.push(to);
    }
  }
  return { source: Int32Array.from(source), target: Int32Array.from(target) };
}
