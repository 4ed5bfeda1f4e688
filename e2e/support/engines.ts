import { execFileSync } from 'node:child_process';
import { expect } from '@playwright/test';
import { evaluatePlan } from '../../src/evaluate/evaluate.ts';
import { readLink } from '../../src/formats/readModel.ts';
import { CHRONIC_CARE } from '../../src/model/examples/chronicCare.ts';
import { compileProblem } from '../../src/model/problem.ts';
import { readFixture } from '../../src/testing/fixtures.ts';
import { linkTo } from './files.ts';

/** A browser tab, whatever drives it. */
export interface Visitor {
  goto: (url: string) => Promise<unknown>;
  evaluate: (read: () => string) => Promise<string>;
}

/** Runs in the page. */
function settledHeadline(): string {
  const result = document.querySelector(
    '[aria-label=Result][data-stale=false][data-solving=false]',
  );
  return `${document.title}|${result?.getAttribute('data-value')}`;
}

async function expectTotal(
  visitor: Visitor,
  url: string,
  title: string,
  total: number,
): Promise<void> {
  await visitor.goto(url);
  const shown = async (): Promise<number> => {
    const [heading, value] = (await visitor.evaluate(settledHeadline)).split('|');
    return heading.startsWith(title) ? Number(value) / total : NaN;
  };
  await expect.poll(shown, { timeout: 60_000 }).toBeCloseTo(1, 11);
}

/** The default example and the frozen version 2 links have the totals that Node gives them. */
export async function expectSameTotals(visitor: Visitor, site: string): Promise<void> {
  const solve = [
    'dist/cli/headroom.js',
    'solve',
    site + linkTo(CHRONIC_CARE),
    '--json',
    '--workers',
    '1',
  ];
  const { value } = JSON.parse(execFileSync('node', solve, { encoding: 'utf8' })) as {
    value: number;
  };
  await expectTotal(visitor, site, CHRONIC_CARE.title, value);
  for (const kind of ['groups', 'list'] as const) {
    const link = readFixture(`version-2/${kind}-link.txt`).trim();
    const { model, strategy = [], ownList: list = [] } = readLink(link);
    // Neither depends on the search: the strategy is the optimum, and the list is the user's own.
    const plan = kind === 'list' ? { kind, list } : { kind, strategy };
    const total = evaluatePlan(compileProblem(model), plan).value;
    await expectTotal(visitor, site + link.slice(link.indexOf('#')), model.title, total);
  }
}
