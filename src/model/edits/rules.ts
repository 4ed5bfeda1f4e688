import { LIMITS } from '../limits.ts';
import type { Care, Model, Rule } from '../types.ts';

/** A cell of a strategy. Both indices count from 0. */
export interface Cell {
  period: number;
  state: number;
}

export interface ForcedCell extends Cell {
  care: Care;
}

/** One state's forced care, by period from 0, hidden periods included. */
type Timeline = (Care | undefined)[];

function paint(timeline: Timeline, { action, from = 1, to = LIMITS.periods }: Rule): void {
  timeline.fill(action, from - 1, to);
}

function rulesOf(state: string, timeline: Timeline): Rule[] {
  const rules: Rule[] = [];
  let first = 0;
  timeline.forEach((action, period) => {
    if (action !== timeline[period - 1]) first = period;
    if (!action || action === timeline[period + 1]) return;
    const isOpenEnded = period === timeline.length - 1;
    rules.push({ state, action, from: first + 1, ...(!isOpenEnded && { to: period + 1 }) });
  });
  return rules;
}

/** Rewrites one state's rules as the fewest that say what `change` leaves on its timeline. */
function repaint(model: Model, state: string, change: (timeline: Timeline) => void): Model {
  const timeline: Timeline = Array.from({ length: LIMITS.periods });
  for (const rule of model.rules) if (rule.state === state) paint(timeline, rule);
  change(timeline);
  const others = model.rules.filter((rule) => rule.state !== state);
  const rules = [...others, ...rulesOf(state, timeline)];
  const order = (rule: Rule): number => model.states.indexOf(rule.state);
  return { ...model, rules: rules.sort((a, b) => order(a) - order(b)) };
}

function setCells(model: Model, cells: (Cell & { care: Care | undefined })[]): Model {
  return [...new Set(cells.map((cell) => cell.state))].reduce(
    (edited, state) =>
      repaint(edited, model.states[state], (timeline) => {
        for (const cell of cells) if (cell.state === state) timeline[cell.period] = cell.care;
      }),
    model,
  );
}

/** Forces these cells. Neighbours merge into one rule, and older rules give way. */
export function forceCells(model: Model, cells: readonly ForcedCell[]): Model {
  return setCells(model, [...cells]);
}

/** Takes these cells out of the rules that cover them. */
export function freeCells(model: Model, cells: readonly Cell[]): Model {
  return setCells(
    model,
    cells.map((cell) => ({ ...cell, care: undefined })),
  );
}

/** Adds a rule. Older rules give way where it overlaps them. */
export function addRule(model: Model, rule: Rule): Model {
  return repaint(model, rule.state, (timeline) => paint(timeline, rule));
}

export function removeRule(model: Model, index: number): Model {
  return { ...model, rules: model.rules.filter((_, at) => at !== index) };
}

export function clearRules(model: Model): Model {
  return { ...model, rules: [] };
}
