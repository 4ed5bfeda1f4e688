import { readFileSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';
import { evaluate, type Evaluation } from '../../src/evaluate/evaluate.ts';
import { HIV_THERAPY } from '../../src/model/examples/hivTherapy.ts';
import { compileProblem } from '../../src/model/problem.ts';
import { USUAL_CARES, type Model, type PriorityList } from '../../src/model/types.ts';
import { chooseFromMenu, downloaded } from './files.ts';
import {
  expect,
  numberIn,
  planGrid,
  result,
  settledResult,
  shownPlan,
  shownTotal,
} from './page.ts';

/** Three groups and three decisions: few enough plans to try them all. */
export const SMALL_CLINIC: Model = {
  ...HIV_THERAPY,
  title: 'Small clinic',
  cares: [...USUAL_CARES],
  planKind: 'groups',
  scenarios: undefined,
  recipe: { kind: 'noise', count: 5, seed: 1, noise: 0.2, paired: false, finalRewards: 'nominal' },
  initialMix: [5, 3, 2],
  periods: 4,
  resources: [{ ...HIV_THERAPY.resources[0], capacity: 550 }],
};

/** Checks the total on the page against the evaluator's score for the plan on the page. */
export async function expectHonestTotal(page: Page, model: Model): Promise<Evaluation> {
  await settledResult(page);
  const evaluation = evaluate(compileProblem(model), await shownPlan(page));
  expect(await shownTotal(page)).toBe(Math.round(evaluation.value));
  return evaluation;
}

/** The period counts from 1. */
export function planCell(page: Page, group: string, period: number): Locator {
  return planGrid(page).getByRole('gridcell', { name: new RegExp(`^${group}, \\w+ ${period}:`) });
}

export function tableRow(page: Page, table: string, name: string): Locator {
  const header = page.getByRole('rowheader', { name: new RegExp(`^${name}`) });
  return page.getByRole('table', { name: table }).getByRole('row').filter({ has: header });
}

export async function numbersIn(row: Locator): Promise<number[]> {
  return (await row.getByRole('cell').allTextContents()).map(numberIn);
}

/** One figure of the comparison table. NaN while it is being worked out. */
export async function figureIn(page: Page, plan: string, column: string): Promise<number> {
  const table = page.getByRole('table', { name: 'Plans compared' });
  const headings = await table.getByRole('columnheader').allTextContents();
  const at = headings.findIndex((heading) => heading.startsWith(column));
  return (await numbersIn(tableRow(page, 'Plans compared', plan)))[at - 1];
}

/** The list on the page, read from the file that Save writes of it. */
export async function shownList(
  page: Page,
  model: Model,
  file = 'Priority list',
): Promise<PriorityList> {
  await settledResult(page);
  const path = await downloaded(page, () => chooseFromMenu(page, 'Save', file));
  const rows = readFileSync(path, 'utf8').trim().split('\r\n').slice(1);
  const list: PriorityList = Array.from({ length: model.periods - 1 }, () => []);
  for (const [first, last, , group, care, from, most] of rows.map((row) => row.split(','))) {
    const line = {
      state: model.states.indexOf(group),
      care: model.cares.indexOf(care),
      ...(from && { from: model.cares.indexOf(from) }),
      ...(most && { most: Number(most) }),
    };
    for (const lines of list.slice(Number(first) - 1, Number(last))) lines.push(line);
  }
  return list;
}

/** A number as the page rounds it. */
export function asShown(value: number): number {
  return Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4));
}

export async function shownGain(page: Page): Promise<number> {
  return numberIn(await result(page).getByTestId('gain').textContent());
}
