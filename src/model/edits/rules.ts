import { LIMITS } from '../limits.ts';
import { careBits } from '../problem.ts';
import type { Model, Rule } from '../types.ts';
import { range } from '../vectors.ts';

/** A cell of a strategy. Both indices count from 0. */
export interface Cell {
  period: number;
  state: number;
}

export interface ForcedCell extends Cell {
  care: number;
}

/** One state's allowed cares as bits, by period from 0, hidden periods included. */
type Timeline = Uint8Array;

function everyCare({ cares }: Model): number {
  return 2 ** cares.length - 1;
}

function rulesOf(model: Model, state: string, timeline: Timeline): Rule[] {
  const rules: Rule[] = [];
  let first = 0;
  timeline.forEach((bits, period) => {
    if (bits !== timeline[period - 1]) first = period;
    if (bits === everyCare(model) || bits === timeline[period + 1]) return;
    const cares = range(model.cares.length).filter((care) => (bits >> care) & 1);
    const isOpenEnded = period === timeline.length - 1;
    rules.push({ state, cares, from: first + 1, ...(!isOpenEnded && { to: period + 1 }) });
  });
  return rules;
}

/** Rewrites one state's rules as the fewest that say what `change` leaves on its timeline. */
function repaint(model: Model, state: string, change: (timeline: Timeline) => void): Model {
  const timeline = new Uint8Array(LIMITS.periods).fill(everyCare(model));
  for (const { state: ruled, cares, from = 1, to = LIMITS.periods } of model.rules) {
    if (ruled !== state) continue;
    for (let period = from; period <= to; period++) timeline[period - 1] &= careBits(cares);
  }
  change(timeline);
  const others = model.rules.filter((rule) => rule.state !== state);
  const rules = [...others, ...rulesOf(model, state, timeline)];
  const order = (rule: Rule): number => model.states.indexOf(rule.state);
  return { ...model, rules: rules.sort((a, b) => order(a) - order(b)) };
}

function setCells(model: Model, cells: (Cell & { bits: number })[]): Model {
  return [...new Set(cells.map((cell) => cell.state))].reduce(
    (edited, state) =>
      repaint(edited, model.states[state], (timeline) => {
        for (const cell of cells) if (cell.state === state) timeline[cell.period] = cell.bits;
      }),
    model,
  );
}

/** Forces these cells. Neighbours merge into one rule, and older rules give way. */
export function forceCells(model: Model, cells: readonly ForcedCell[]): Model {
  return setCells(
    model,
    cells.map((cell) => ({ ...cell, bits: careBits([cell.care]) })),
  );
}

/** Takes these cells out of the rules that cover them. */
export function freeCells(model: Model, cells: readonly Cell[]): Model {
  return setCells(
    model,
    cells.map((cell) => ({ ...cell, bits: everyCare(model) })),
  );
}

/** Adds a rule. Older rules give way where it overlaps them. */
export function addRule(model: Model, { state, cares, from = 1, to }: Rule): Model {
  return repaint(model, state, (timeline) => timeline.fill(careBits(cares), from - 1, to));
}

export function removeRule(model: Model, index: number): Model {
  return { ...model, rules: model.rules.filter((_, at) => at !== index) };
}

export function clearRules(model: Model): Model {
  return { ...model, rules: [] };
}
