// People hold links, files and drafts like these. Never write the fixtures again to pass a test.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { scenariosOf } from '../model/scenarios.ts';
import { CARES, type Scenario } from '../model/types.ts';
import { fixtureModel, readFixture, strategyFromText } from '../testing/fixtures.ts';
import { importContents } from '../testing/tableFiles.ts';
import { restoreDraft } from './draft.ts';
import { readLink } from './readModel.ts';

function numbersOf(scenarios: Scenario[]) {
  return scenarios.flatMap((scenario) => [
    ...CARES.flatMap((care) => [...scenario[care].transitions.flat(), ...scenario[care].rewards]),
    ...scenario.finalRewards,
  ]);
}

describe.each([
  {
    name: 'noise',
    plan: '000100 100100 011000',
    overrules: [{ period: 2, state: 5, care: 'special' }],
  },
  { name: 'dirichlet', plan: '001 011', overrules: undefined },
])('version 1, with a $name recipe', ({ name, plan, overrules }) => {
  const model = fixtureModel(`version-1/${name}`);
  const snapshot = { model, strategy: strategyFromText(plan), overrules };

  test('the link opens', () => {
    expect(readLink(readFixture(`version-1/${name}-link.txt`))).toEqual(snapshot);
  });

  test('the draft opens', () => {
    expect(restoreDraft(JSON.parse(readFixture(`version-1/${name}-draft.json`)))).toEqual(snapshot);
  });

  test('the workbook opens', async () => {
    const bytes = readFileSync(new URL(`../../fixtures/version-1/${name}.xlsx`, import.meta.url));
    expect((await importContents({ 'model.xlsx': bytes })).model).toEqual(model);
  });

  test("the file's seed gives the same scenarios", () => {
    const frozen = numbersOf(scenariosOf(fixtureModel(`version-1/${name}-scenarios`)));
    expect(numbersOf(scenariosOf(model))).toEqual(frozen.map((value) => expect.closeTo(value, 12)));
  });
});
