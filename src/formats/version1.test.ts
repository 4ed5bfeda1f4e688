// People hold links, files and drafts like these. Never write the fixtures again to pass a test.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { chainTables } from '../model/chain.ts';
import { compileProblem } from '../model/problem.ts';
import { fixtureModel, readFixture, strategyFromText } from '../testing/fixtures.ts';
import { importContents } from '../testing/tableFiles.ts';
import { restoreDraft } from './draft.ts';
import { encodeLink, unpackLink } from './link/link.ts';
import { payloadOf } from './link/linkAddress.ts';
import { readLink } from './readModel.ts';

function numbersOf(name: string) {
  const { chain } = compileProblem(fixtureModel(`version-1/${name}`));
  return chainTables(chain).flatMap((table) => [...table]);
}

describe.each([
  {
    name: 'noise',
    plan: '000100 100100 011000',
    overrules: [{ period: 2, state: 5, care: 1 }],
  },
  { name: 'dirichlet', plan: '001 011', overrules: undefined },
])('version 1, with a $name recipe', ({ name, plan, overrules }) => {
  const model = fixtureModel(`version-1/${name}`);
  const snapshot = { model, strategy: strategyFromText(plan), overrules };

  test('the link opens', () => {
    expect(readLink(readFixture(`version-1/${name}-link.txt`))).toEqual(snapshot);
  });

  test('the link is still written as it was', () => {
    const stored = (link: string) => unpackLink(payloadOf(link)!);
    const released = stored(readFixture(`version-1/${name}-link.txt`));
    expect(stored(`#/plan?m=${encodeLink(snapshot)}`)).toEqual(released);
  });

  test('the draft opens', () => {
    expect(restoreDraft(JSON.parse(readFixture(`version-1/${name}-draft.json`)))).toEqual(snapshot);
  });

  test('the workbook opens', async () => {
    const bytes = readFileSync(new URL(`../../fixtures/version-1/${name}.xlsx`, import.meta.url));
    expect((await importContents({ 'model.xlsx': bytes })).model).toEqual(model);
  });

  test("the file's seed gives the same scenarios", () => {
    const frozen = numbersOf(`${name}-scenarios`);
    expect(frozen.length).toBeGreaterThan(50);
    expect(numbersOf(name)).toEqual(frozen.map((value) => expect.closeTo(value, 12)));
  });
});
