// People hold links, files and drafts like these. Never write the fixtures again to pass a test.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { evaluatePlan } from '../evaluate/evaluate.ts';
import { compileProblem } from '../model/problem.ts';
import { PLAN_KINDS } from '../model/types.ts';
import { fixtureModel, readFixture } from '../testing/fixtures.ts';
import { importContents } from '../testing/tableFiles.ts';
import { restoreDraft } from './draft.ts';
import { readLink } from './readModel.ts';

const EXPECTED = JSON.parse(readFixture('version-2/expected.json'));

describe.each(PLAN_KINDS)('version 2, showing %s', (kind) => {
  const model = fixtureModel(`version-2/${kind}`);
  const { plans, totals } = EXPECTED[kind];

  test('the link opens', () => {
    expect(readLink(readFixture(`version-2/${kind}-link.txt`))).toEqual({ model, ...plans });
  });

  test('the draft opens', () => {
    const draft = JSON.parse(readFixture(`version-2/${kind}-draft.json`));
    expect(restoreDraft(draft)).toEqual({ model, ...plans });
  });

  test('the workbook opens', async () => {
    const bytes = readFileSync(new URL(`../../fixtures/version-2/${kind}.xlsx`, import.meta.url));
    expect((await importContents({ 'model.xlsx': bytes })).model).toEqual(model);
  });

  test('the file gives the same scenarios', () => {
    const plan =
      kind === 'list' ? { kind, list: plans.ownList } : { kind, strategy: plans.strategy };
    const now = [...evaluatePlan(compileProblem(model), plan).totals];
    expect(now.length).toBeGreaterThan(2);
    expect(now).toEqual(totals.map((total: number) => expect.closeTo(total, 7)));
  });
});
