import {
  capitalized,
  formatCost,
  formatDigits,
  formatList,
  formatNumber,
  unitsOf,
} from '../formats/numbers/display.ts';
import { effectsOf } from '../model/edits/effects.ts';
import { findParameter } from '../model/edits/usage.ts';
import type { PeriodNumbers } from '../model/numbers.ts';
import type { Problem } from '../model/problem.ts';
import type { Model } from '../model/types.ts';
import { range } from '../model/vectors.ts';
import { inputText, intervalText } from './parameters.ts';
import { moveName } from './places.ts';
import { capacityText } from './units.ts';

const MOST_MOVES = 4;

/** What a care changes for a group: "To Death 2% → 1.4%; cost £100 → £340". Staying takes the rest. */
export function changesText(
  model: Model,
  { cares }: PeriodNumbers,
  care: number,
  state: number,
): string {
  const [usual, own] = [cares[0], cares[care]];
  const change = (
    name: string,
    from: number,
    to: number,
    write: (value: number) => string,
  ): string[] =>
    write(from) === write(to) ? [] : [`${name} ${write(from)}\u00a0→\u00a0${write(to)}`];
  const targets = [...model.states, model.absorbingState];
  const [before, after] = [usual.transitions[state], own.transitions[state]];
  const moves = range(targets.length)
    .filter((to) => to !== state)
    .sort((a, b) => Math.abs(after[b] - before[b]) - Math.abs(after[a] - before[a]))
    .flatMap((to) =>
      change(
        `to ${targets[to]}`,
        before[to],
        after[to],
        (chance) => `${formatDigits(100 * chance, 3)}%`,
      ),
    );
  const effects = [
    ...(moves.length > 0 ? [formatList(moves, MOST_MOVES)] : []),
    ...change('worth', usual.rewards[state], own.rewards[state], formatNumber),
    ...change('cost', usual.costs[state], own.costs[state], (cost) =>
      formatCost(cost, unitsOf(model).cost),
    ),
  ];
  return effects.join('; ') || 'no change in chances, worth or cost';
}

/** The ratios that a care was entered with: "Hazard ratio 0.7 (0.55 to 0.9) on Well to Ill". */
export function ratioSentences(model: Model, care: number): string[] {
  return effectsOf(model, care).map(({ measure, ratio, moves }) => {
    const parameter = findParameter(model, ratio);
    const interval = parameter && intervalText(parameter);
    const size = inputText(parameter?.value ?? ratio) + (interval ? ` (${interval})` : '');
    const names = moves.map((move) => moveName(model, move));
    return `${capitalized(measure)} ${size} on ${formatList(names, MOST_MOVES)}.`;
  });
}

/** "4 nurse hours, £200". */
export function takesText(model: Model, problem: Problem, care: number, state: number): string {
  const cell = care * problem.stateCount + state;
  const amounts = problem.use.flatMap((cells, resource) =>
    cells[cell] > 0 ? capacityText(model, cells[cell], resource) : [],
  );
  return amounts.join(', ') || 'nothing';
}
