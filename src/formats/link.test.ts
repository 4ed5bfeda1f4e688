import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { paperRulesFor } from '../analyze/expert/paperRules.ts';
import { CHRONIC_CARE } from '../model/examples/chronicCare.ts';
import { InputError } from '../model/inputError.ts';
import { parseModel } from '../model/parseModel.ts';
import { createRandom } from '../model/random.ts';
import { drawScenario, withRecipe } from '../model/scenarios.ts';
import { range } from '../model/vectors.ts';
import { decoratedModel } from '../testing/decoratedModel.ts';
import { gridModel } from '../testing/fixtures.ts';
import { fromBase62, toBase62 } from './base62.ts';
import { decodeLink, encodeLink, packLink } from './link.ts';
import { lengthWarning, linkAddress, payloadOf, withoutPayload } from './linkAddress.ts';
import { readLink } from './readModel.ts';
import { storeSnapshot } from './restore.ts';

const SITE = 'https://care-planning.example.org/tools/headroom/';

function snapshotOf(seed: number, model = decoratedModel(seed)) {
  const random = createRandom(seed);
  const strategy = range(model.periods - 1).map(() => model.states.map(() => Math.round(random())));
  return { model, strategy, overrules: [{ period: 0, state: 0, care: 'special' as const }] };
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

test('chronic care with 500 scenarios fits in 2,000 characters, even with every number edited', () => {
  const { regular, special, finalRewards } = drawScenario(CHRONIC_CARE.recipe!, 0);
  const nominal = { regular, special, finalRewards };
  const edited = withRecipe(
    { ...CHRONIC_CARE, periods: 40 },
    { ...CHRONIC_CARE.recipe!, nominal, count: 500 },
  );
  const withRules = {
    ...withRecipe(CHRONIC_CARE, { ...CHRONIC_CARE.recipe!, count: 500 }),
    expertRules: paperRulesFor(CHRONIC_CARE),
  };
  for (const model of [edited, withRules]) {
    const link = linkAddress(SITE, '#/uncertainty', encodeLink(snapshotOf(1, model)));
    expect(link.length).toBeLessThanOrEqual(2000);
    expect(lengthWarning(link)).toBeUndefined();
  }
  expect(lengthWarning(encodeLink({ model: gridModel(10, 5) }))).toMatch(/file is safer/);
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
    expect(() => decodeLink(payload.replace('v1', 'v2'))).toThrow(/newer version/);
    const newer = packLink(JSON.stringify({ model: { format: 'headroom-model', version: 2 } }));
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
        const link = packLink(JSON.stringify(graft(storeSnapshot(snapshotOf(seed)), picks, scion)));
        let model;
        try {
          model = decodeLink(link).model;
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
        if (model) expect(parseModel(model)).toEqual(model);
        outcomes.add(model ? 'model' : 'error');
      },
    );
    fc.assert(property, { seed: 1, numRuns: 600 });
    expect(outcomes.size).toBe(2);
  });
});
