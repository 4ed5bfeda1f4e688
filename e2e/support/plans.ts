import type { Locator, Page } from '@playwright/test';
import { evaluate, type Evaluation } from '../../src/evaluate/evaluate.ts';
import { HIV_THERAPY } from '../../src/model/examples/hivTherapy.ts';
import { compileProblem } from '../../src/model/problem.ts';
import { USUAL_CARES, type Model } from '../../src/model/types.ts';
import { expect, numberIn, planGrid, settledResult, shownPlan, shownTotal } from './page.ts';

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
