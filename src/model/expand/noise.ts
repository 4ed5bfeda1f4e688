import { createRandom, drawDirichletSizes, type Random } from '../random.ts';
import type { Recipe } from '../types.ts';
import { normalized, range } from '../vectors.ts';
import type { ScenarioNumbers } from './scenarioNumbers.ts';
import type { Shape } from './shape.ts';

/** One state's chances under one care, in every stage. */
interface Row {
  chances: Float64Array;
  /** Where the first stage's are, how many, and how far on the next stage's. */
  first: number;
  length: number;
  stride: number;
}

function noiseFactor(random: Random, noise: number): number {
  return 1 + noise * (2 * random() - 1);
}

/** Multiplies each cell by its factor in every stage, and scales the rows back to 1. */
function scaleRow({ chances, first, length, stride }: Row, factors: ArrayLike<number>): void {
  for (let start = first; start < chances.length; start += stride) {
    let total = 0;
    for (let at = 0; at < length; at++) total += chances[start + at] * factors[at];
    if (total === 0) continue;
    for (let at = 0; at < length; at++) {
      chances[start + at] = (chances[start + at] * factors[at]) / total;
    }
  }
}

/** Every destination takes its turn in the stream, possible or not, so that no edit shifts a draw. */
function drawFactors(
  { moves, stateCount }: Shape,
  state: number,
  noise: number,
  random: Random,
  factors: Float64Array,
): void {
  // The absorbing state draws first, so that a state added at the end disturbs no other draw.
  const absorbingFactor = noiseFactor(random, noise);
  for (let move = moves.first[state], turn = 0; move < moves.first[state + 1]; move++, turn++) {
    const to = moves.target[move];
    for (; turn < to && to < stateCount; turn++) random();
    factors[move - moves.first[state]] =
      to === stateCount ? absorbingFactor : noiseFactor(random, noise);
  }
}

/** A row that varies by period is drawn at its mean over the stages, which gives its factors. */
function drawDirichlet(row: Row, sampleSize: number, random: Random): void {
  const { chances, first, length, stride } = row;
  const starts = range(chances.length / stride).map((stage) => first + stage * stride);
  const cells = range(length).map((at) => starts.map((start) => chances[start + at]));
  const isConstant = cells.every((cell) => cell.every((chance) => chance === cell[0]));
  const mean = cells.map((cell) =>
    isConstant ? cell[0] : cell.reduce((a, b) => a + b) / cell.length,
  );
  const counts = mean.map((chance) => chance * sampleSize);
  const drawn = normalized(sampleSize === 0 ? mean : drawDirichletSizes(random, counts));
  if (isConstant) for (const start of starts) chances.set(drawn, start);
  else
    scaleRow(
      row,
      drawn.map((chance, at) => (mean[at] > 0 ? chance / mean[at] : 0)),
    );
}

function isSameRow(row: Row, otherFirst: number): boolean {
  const { chances, first, length, stride } = row;
  for (let shift = 0; shift < chances.length; shift += stride) {
    for (let at = shift; at < shift + length; at++) {
      if (Math.abs(chances[first + at] - chances[otherFirst + at]) > 1e-12) return false;
    }
  }
  return true;
}

/**
 * Spreads the numbers into the recipe's scenario at `index`.
 * Stored seeds depend on the streams' keys and on the order of their draws.
 */
export function addNoise(
  numbers: ScenarioNumbers,
  shape: Shape,
  recipe: Recipe,
  index: number,
): void {
  const { stateCount, careCount, moves } = shape;
  const { chances, rewards } = numbers;
  const { kind, seed, noise, paired, sampleSizes } = recipe;
  const factors = new Float64Array(stateCount + 1).fill(1);
  for (let state = 0; state < stateCount; state++) {
    // The first care comes last, since the others are compared with it as it was.
    for (let care = careCount - 1; care >= 0; care--) {
      const row: Row = {
        chances,
        first: care * moves.count + moves.first[state],
        length: moves.first[state + 1] - moves.first[state],
        stride: careCount * moves.count,
      };
      if (kind === 'noise' && noise === 0) {
        scaleRow(row, factors);
        continue;
      }
      const shared = createRandom(seed, index, paired ? 0 : care, state);
      const factor = noiseFactor(shared, noise);
      for (let at = care * stateCount + state; at < rewards.length; at += careCount * stateCount) {
        rewards[at] *= factor;
      }
      if (kind === 'noise') {
        drawFactors(shape, state, noise, shared, factors);
        scaleRow(row, factors);
        continue;
      }
      const owner = paired && isSameRow(row, moves.first[state]) ? 0 : care;
      const random = createRandom(seed, index, owner, state);
      // A row's stream starts with its reward's draw.
      random();
      drawDirichlet(row, sampleSizes?.[owner][state] ?? 0, random);
    }
  }
}

/** Sets each final reward to the mean over the cares in the last decision period. */
export function averageFinalRewards(numbers: ScenarioNumbers, shape: Shape): void {
  const { stateCount, careCount, stageOf } = shape;
  const last = stageOf[stageOf.length - 1] * careCount * stateCount;
  for (let state = 0; state < stateCount; state++) {
    let total = 0;
    for (let care = 0; care < careCount; care++) {
      total += numbers.rewards[last + care * stateCount + state];
    }
    numbers.finalRewards[state] = total / careCount;
  }
}
