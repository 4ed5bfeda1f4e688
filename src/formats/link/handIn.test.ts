import { describe, expect, it } from 'vitest';
import { smallClinic, USUAL_NUMBERS } from '../../analyze/course/clinic.ts';
import { createRandom } from '../../model/random.ts';
import { range } from '../../model/vectors.ts';
import { randomModel } from '../../testing/randomModel.ts';
import { randomModel2 } from '../../testing/randomModel2.ts';
import { fingerprint } from '../fingerprint.ts';
import { handInLink, type HandIn } from './handIn.ts';
import { decodeLink, encodeLink, packLink } from './link.ts';
import { readHandIns } from './pastedHandIns.ts';
import { readLink } from '../readModel.ts';

const SITE = 'https://example.org/headroom/';
const CLINIC = smallClinic({ ...USUAL_NUMBERS, capacity: 60 });
const HAND_IN: HandIn = {
  name: 'Zoë &m=1',
  words: '=1+1\n#/plan?m= 100% 🙂',
  strategy: [
    [0, 1],
    [1, 0],
    [0, 0],
  ],
  sawSolution: true,
};
const LINK = handInLink(SITE, CLINIC, HAND_IN);

const forged = (change: object): string => {
  const answer = {
    exercise: fingerprint(CLINIC),
    name: '',
    words: '',
    plan: '01 01 01',
    sawSolution: false,
  };
  return `${SITE}#/learn/exercise?answer=${packLink(JSON.stringify({ ...answer, ...change }))}`;
};

describe('a fingerprint', () => {
  it('survives a link and new words, but not a new number', () => {
    for (const model of range(40).flatMap((seed) => [randomModel(seed), randomModel2(seed)])) {
      const print = fingerprint(model);
      const retold = { ...model, title: 'Other', question: 'Why?', planKind: 'list' as const };
      expect(fingerprint(decodeLink(encodeLink({ model: retold })).model)).toBe(print);
      expect(fingerprint({ ...model, population: model.population + 1 })).not.toBe(print);
    }
  });
});

describe('pasted hand-ins', () => {
  const wrapped = (joint: string) => LINK.replace(/.{60}/g, `$&${joint}`);
  it.each(
    Object.entries({
      'as it is': LINK,
      'in a sentence': `Mine is <${LINK}>. Thanks`,
      'in a row of a spreadsheet': `Zoë\t"${LINK}",late`,
      'as a Markdown link': `[mine](${LINK})`,
      'wrapped by a mail program': `${wrapped('\r\n')}\r\nThanks`,
      'wrapped and quoted': `> ${wrapped('\n> ')}`,
      'with invisible breaks': wrapped('\u200b'),
      'behind a link checker': `https://safe.example.org/?url=${encodeURIComponent(LINK)}&data=05`,
      'without its scheme': LINK.slice('https://'.length),
      'with its model cut off': LINK.slice(0, -100),
    }),
  )('reads a link %s', (_, text) => {
    expect(readHandIns(text, CLINIC)).toMatchObject([{ line: 1, handIn: HAND_IN }]);
  });

  it('holds the exercise too', () => {
    expect(readLink(LINK).model).toEqual(CLINIC);
  });

  it('reads a link as it was first written', () => {
    expect(
      readHandIns(
        'https://example.org/headroom/#/learn/exercise?answer=v1x03gyrnvqwZ2yFKLksHalAyzDNPKM4xAfoT0EaPyD68rKGXamoIFAImMbA4tobbhzB4yvrAYc2zz7UFlLarCh9zZzaB9cjy4Pyc0sgwQ90V0HKgLoMDIEKFUAFMgA',
        CLINIC,
      ),
    ).toMatchObject([{ handIn: HAND_IN }]);
  });

  it('finds every link, however they are separated', () => {
    const found = readHandIns(`${LINK},${LINK}${LINK}\n\nno link\r\n${LINK}; ${LINK}`, CLINIC);
    expect(found).toMatchObject([1, 1, 1, 4, 4].map((line) => ({ line, handIn: HAND_IN })));
  });

  it('does not score an answer to other numbers, and offers its model', () => {
    const roomier = smallClinic(USUAL_NUMBERS);
    expect(readHandIns(LINK, roomier)).toEqual([
      {
        line: 1,
        name: HAND_IN.name,
        words: HAND_IN.words,
        model: CLINIC,
        fault: expect.stringContaining('other numbers'),
      },
    ]);
  });

  it('goes by the link’s model when another release printed it differently', () => {
    const link = `${forged({ exercise: 'other' })}&m=${encodeLink({ model: CLINIC })}`;
    expect(readHandIns(link, CLINIC)).toMatchObject([{ handIn: { sawSolution: false } }]);
  });

  it.each([
    [`${SITE}#/learn/exercise?m=${encodeLink({ model: CLINIC })}`, 'holds no answer'],
    [LINK.slice(0, 90), 'cut off or damaged'],
    [forged({ name: 7 }), 'cut off or damaged'],
    [forged({ words: 'x'.repeat(1001) }), 'cut off or damaged'],
    [forged({ plan: '01 01' }), 'needs 3 rows'],
    [forged({ plan: '01 02 01' }), 'must be 0 or 1'],
  ])('says what is wrong with bad link %#', (text, fault) => {
    expect(readHandIns(`${text}\n${LINK}`, CLINIC)).toMatchObject([
      { fault: expect.stringContaining(fault) },
      { handIn: HAND_IN },
    ]);
  });

  it('never reads a damaged link as another answer', () => {
    const random = createRandom(1);
    const found = range(300).flatMap(() => {
      const at = SITE.length + Math.floor(random() * 250);
      const slip = ['', 'x', '7', ' ', '%'][Math.floor(random() * 5)];
      return readHandIns(LINK.slice(0, at) + slip + LINK.slice(at + 1), CLINIC);
    });
    const read = found.flatMap((link) => ('handIn' in link ? link.handIn : []));
    expect(found.length - read.length).toBeGreaterThan(50);
    expect(read.length).toBeGreaterThan(10);
    expect(read).toEqual(read.map(() => HAND_IN));
  });

  it('refuses more links than a class has', () => {
    expect(() => readHandIns('#/x\n'.repeat(1001), CLINIC)).toThrow('the limit is 1,000 links');
  });
});
