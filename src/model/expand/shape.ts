import type { Moves } from '../chain.ts';
import type { Calculator, Term } from '../formula/calculator.ts';
import { eachFormula, isGiven } from '../inheritance.ts';
import type { Estimates, Model } from '../types.ts';
import { range } from '../vectors.ts';
import { termIn, type Variants } from './variants.ts';

/** What all of a model's scenarios have in common. */
export interface Shape {
  stateCount: number;
  careCount: number;
  moves: Moves;
  /** Per decision period. */
  stageOf: Int32Array;
  /** Per stage, its first decision period. */
  stagePeriods: number[];
  arrivalsByPeriod: boolean;
  hasCosts: boolean;
  hasMoveRewards: boolean;
  hasMoveCosts: boolean;
}

function possibleMoves(stateCount: number, layers: Estimates[]): Moves {
  const width = stateCount + 1;
  const possible = new Uint8Array(stateCount * width);
  for (const { transitions } of layers.flatMap((layer) => layer.cares)) {
    transitions.forEach((row = [], from) => {
      for (let to = 0; to < row.length; to++) if (row[to]) possible[from * width + to] = 1;
    });
  }
  const first = new Int32Array(stateCount + 1);
  const source: number[] = [];
  const target: number[] = [];
  for (let from = 0; from < stateCount; from++) {
    for (let to = 0; to < width; to++) {
      if (to !== from && !possible[from * width + to]) continue;
      source.push(from);
      target.push(to);
    }
    first[from + 1] = source.length;
  }
  const count = source.length;
  return { count, first, source: Int32Array.from(source), target: Int32Array.from(target) };
}

/**
 * Splits the stages until the term is the same throughout each, in any scenario. It is, if that
 * holds for its largest parts that depend on the period alone.
 */
function splitStages(stageOf: Int32Array, term: Term, seen: WeakSet<Term>): void {
  if (!term.byPeriod || seen.has(term)) return;
  seen.add(term);
  if (term.byScenario) return term.args.forEach((arg) => splitStages(stageOf, arg, seen));
  const parts: Map<number, number>[] = [];
  let count = 0;
  stageOf.forEach((stage, period) => {
    const byValue = (parts[stage] ??= new Map());
    const value = term.values[period];
    if (!byValue.has(value)) byValue.set(value, count++);
    stageOf[period] = byValue.get(value)!;
  });
}

/** The shape of the listed scenarios at these indices or, with none, of the estimates alone. */
export function findShape(model: Model, variants: Variants, scenarios: number[]): Shape {
  const stageOf = new Int32Array(model.periods - 1);
  const seen = new WeakSet<Term>();
  let arrivalsByPeriod = false;
  const study = (layer: Estimates, calculator: Calculator, scenario?: number): void =>
    eachFormula(layer, (formula, path) => {
      const term = termIn(model, calculator, formula, ['estimates', ...path], scenario);
      const isSplitUp = stageOf.at(-1) === stageOf.length - 1;
      if (path[0] === 'arrivals') arrivalsByPeriod ||= term.byPeriod;
      else if (path[0] === 'cares' && !isSplitUp) splitStages(stageOf, term, seen);
    });

  const layers = [model.estimates];
  const studied = new WeakSet<Calculator>();
  if (scenarios.length === 0) study(model.estimates, variants.calculatorFor());
  for (const index of scenarios) {
    const { estimates } = model.scenarios![index];
    const calculator = variants.calculatorFor(index);
    if (!studied.has(calculator)) study(model.estimates, calculator);
    studied.add(calculator);
    study(estimates, calculator, index);
    layers.push(estimates);
  }

  const cares = layers.flatMap((layer) => layer.cares);
  const hasMoveCosts = cares.some((care) => care.moveCosts.some(isGiven));
  return {
    stateCount: model.states.length,
    careCount: model.cares.length,
    moves: possibleMoves(model.states.length, layers),
    stageOf,
    stagePeriods: range(Math.max(...stageOf) + 1).map((stage) => stageOf.indexOf(stage)),
    arrivalsByPeriod,
    hasCosts: hasMoveCosts || cares.some((care) => isGiven(care.costs)),
    hasMoveRewards: cares.some((care) => care.moveRewards.some(isGiven)),
    hasMoveCosts,
  };
}

/** The size that the memory limit counts. */
export function chancesPerScenario({ stagePeriods, careCount, moves }: Shape): number {
  return stagePeriods.length * careCount * moves.count;
}
