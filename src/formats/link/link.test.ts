import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { paperRulesFor } from '../../analyze/expert/paperRules.ts';
import { CHRONIC_CARE } from '../../model/examples/chronicCare.ts';
import { DIABETES_SERVICE } from '../../model/examples/diabetesService.ts';
import { InputError } from '../../model/inputError.ts';
import { centralNumbers, scenariosOf } from '../../model/numbers.ts';
import { parseModel } from '../../model/parseModel.ts';
import { createRandom } from '../../model/random.ts';
import { withRecipe } from '../../model/scenarios.ts';
import { range } from '../../model/vectors.ts';
import { decoratedModel } from '../../testing/decoratedModel.ts';
import { decoratedModel2 } from '../../testing/decoratedModel2.ts';
import { gridModel } from '../../testing/fixtures.ts';
import { fromBase62, toBase62 } from './base62.ts';
import { decodeLink, encodeLink, packLink } from './link.ts';
import { lengthWarning, linkAddress, payloadOf, withoutPayload } from './linkAddress.ts';
import { toModelFile } from '../modelFile.ts';
import { readLink } from '../readModel.ts';
import { storeSnapshot } from '../restore.ts';

const SITE = 'https://care-planning.example.org/tools/headroom/';

function snapshotOf(seed: number, model = decoratedModel(seed)) {
  const random = createRandom(seed);
  const strategy = range(model.periods - 1).map(() => model.states.map(() => Math.round(random())));
  return { model, strategy, overrules: [{ period: 0, state: 0, care: 1 }] };
}

function snapshot2Of(seed: number) {
  const model = decoratedModel2(seed);
  const random = createRandom(seed);
  const pick = (names: string[]) => Math.floor(random() * names.length);
  const line = () => ({
    state: pick(model.states),
    care: pick(model.cares),
    ...(random() < 0.3 && { from: pick(model.cares) }),
    ...(random() < 0.3 && { most: 50 * random() }),
  });
  const spells = range(2).map(() => range(pick(model.cares)).map(line));
  const [list, ownList] = range(2).map(() =>
    range(model.periods - 1).map(() => spells[Math.round(random())]),
  );
  const strategy = range(model.periods - 1).map(() => model.states.map(() => pick(model.cares)));
  return {
    model,
    strategy,
    list,
    ownList,
    overrules: [{ period: 0, state: 0, care: pick(model.cares) }],
  };
}

test('base 62 carries any bytes in letters and digits', () => {
  const property = fc.property(fc.uint8Array(), (bytes) => {
    expect(toBase62(bytes)).toMatch(/^[A-Za-z0-9]*$/);
    expect([...fromBase62(toBase62(bytes))]).toEqual([...bytes]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('random models come back from a link with their plan', () => {
  for (const seed of range(150)) {
    const snapshot = snapshotOf(seed);
    expect(readLink(linkAddress(SITE, '#/plan', encodeLink(snapshot)))).toEqual(snapshot);
  }
});

test('so do models of version 2 with their lists, and only they make a link of version 2', () => {
  for (const seed of range(150)) {
    const snapshot = snapshot2Of(seed);
    const payload = encodeLink(snapshot);
    expect(payload).toMatch(/^v2x/);
    expect(storeSnapshot(decodeLink(payload))).toEqual(storeSnapshot(snapshot));
    expect(decodeLink(payload)).toMatchObject({ ...snapshot, model: {} });
    expect(encodeLink(snapshotOf(seed))).toMatch(/^v1x/);
  }
});

test('chronic care with 500 scenarios fits in 2,000 characters, even with every number edited', () => {
  const [{ estimates }] = scenariosOf(CHRONIC_CARE);
  const edited = withRecipe(
    { ...CHRONIC_CARE, periods: 40, estimates },
    { ...CHRONIC_CARE.recipe!, count: 500 },
  );
  const withRules = {
    ...withRecipe(CHRONIC_CARE, { ...CHRONIC_CARE.recipe!, count: 500 }),
    expertRules: paperRulesFor(CHRONIC_CARE, centralNumbers(CHRONIC_CARE).at(0)),
  };
  for (const model of [edited, withRules]) {
    const link = linkAddress(SITE, '#/uncertainty', encodeLink(snapshotOf(1, model)));
    expect(link.length).toBeLessThanOrEqual(2000);
    expect(lengthWarning(link)).toBeUndefined();
  }
  expect(lengthWarning(encodeLink({ model: gridModel(10, 5) }))).toMatch(/file is safer/);
});

test('the diabetes example fits too, with a list that changes every year and one of the user’s', () => {
  const lines = (year: number) =>
    range(6).map((at) => ({
      state: (at + year) % 3,
      care: 1 + (at >> 2),
      most: 100 + 37 * at * year,
    }));
  const [list, ownList] = [0, 5].map((first) =>
    range(20).map((period) => lines(first + (period >> 2))),
  );
  const link = linkAddress(SITE, '#/plan', encodeLink({ model: DIABETES_SERVICE, list, ownList }));
  expect(link.length).toBeLessThanOrEqual(2000);
});

describe('an address', () => {
  const payload = encodeLink({ model: CHRONIC_CARE });

  test('keeps its route and its other parameters', () => {
    const link = linkAddress(`${SITE}#/old?m=stale`, '#/learn/4?present=&m=stale', payload);
    expect(link).toBe(`${SITE}#/learn/4?present=&m=${payload}`);
    expect(withoutPayload('#/plan?m=abc&x=1')).toBe('#/plan?x=1');
    expect(payloadOf('#/plan?item=1')).toBeUndefined();
  });

  test.each([
    ['wrapped', `${SITE}#/plan?m=${payload.slice(0, 70)}\r\n ${payload.slice(70)}`],
    ['wrapped and escaped', `${SITE}#/plan?m=${payload.slice(0, 70)}%0A${payload.slice(70)}`],
    ['in brackets with a full stop', `<${SITE}#/plan?m=${payload}>.`],
    ['escaped once more', SITE + encodeURIComponent(`#/plan?m=${payload}`)],
    ['tagged', `${SITE}?utm_source=x#/plan?m=${payload}&fbclid=1`],
  ])('survives being %s', (_, link) => {
    expect(readLink(link).model).toEqual(CHRONIC_CARE);
  });
});

describe('a bad link', () => {
  const payload = encodeLink(snapshotOf(3));

  test('says that it is cut off, wherever the cut is', () => {
    for (const length of range(payload.length)) {
      expect(() => readLink(`#/plan?m=${payload.slice(0, length)}`)).toThrow(/cut off/);
    }
  });

  test('never passes with one character changed', () => {
    for (const at of range(payload.length)) {
      const changed =
        payload.slice(0, at) + (payload[at] === 'A' ? 'B' : 'A') + payload.slice(at + 1);
      expect(() => decodeLink(changed)).toThrow(/damaged/);
    }
  });

  test('says when it or its model is newer', () => {
    expect(() => decodeLink(payload.replace('v1', 'v3'))).toThrow(/newer version/);
    const newer = packLink(JSON.stringify({ model: { format: 'headroom-model', version: 3 } }));
    expect(() => decodeLink(newer)).toThrow(/newer Headroom/);
  });

  test('is refused past the limits, before and after unpacking', () => {
    expect(() => decodeLink('A'.repeat(2_000_001))).toThrow(/limit is 2,000,000 characters/);
    expect(() => decodeLink(packLink(' '.repeat(16_100_000)))).toThrow(/limit is 16 MB/);
  });

  test('gives a valid model or an InputError, whatever a sound wrapping holds', () => {
    const graft = (value: unknown, picks: number[], scion: unknown): unknown => {
      const keys = typeof value === 'object' && value ? Object.keys(value) : [];
      if (picks.length === 0 || keys.length === 0) return scion;
      const key = keys[picks[0] % keys.length];
      const copy = Array.isArray(value) ? [...value] : { ...(value as object) };
      return Object.assign(copy, { [key]: graft(Reflect.get(copy, key), picks.slice(1), scion) });
    };
    const outcomes = new Set<string>();
    const property = fc.property(
      fc.nat(30),
      fc.array(fc.nat(), { maxLength: 7 }),
      fc.jsonValue(),
      (seed, picks, scion) => {
        const link = packLink(
          JSON.stringify(
            graft(storeSnapshot((seed % 2 ? snapshotOf : snapshot2Of)(seed)), picks, scion),
          ),
        );
        let model;
        try {
          model = decodeLink(link).model;
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
        if (model) expect(toModelFile(parseModel(toModelFile(model)))).toEqual(toModelFile(model));
        outcomes.add(model ? 'model' : 'error');
      },
    );
    fc.assert(property, { seed: 1, numRuns: 600 });
    expect(outcomes.size).toBe(2);
  });
});
