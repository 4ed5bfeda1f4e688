import { expect, it } from 'vitest';
import { doubtsAbout } from './doubts.ts';
import { readWorthsAsYearly } from './edits/enter.ts';
import { addState } from './edits/states.ts';
import { setByState, setTransitions } from './edits/values.ts';
import { BLANK } from './examples/blank.ts';
import { EXAMPLES } from './examples/catalogue.ts';
import { HIV_THERAPY } from './examples/hivTherapy.ts';
import { centralNumbers } from './numbers.ts';

const doubts = (model) => doubtsAbout(model, centralNumbers(model).at(0));
const kinds = (model) => doubts(model).map(({ kind }) => kind);

it.each(EXAMPLES)('has none about $title, but that arrivals age too', async ({ id, load }) => {
  expect(kinds(await load())).toEqual(id === 'diabetes-service' ? ['arrivals age'] : []);
});

it('notices what a first model tends to leave out', () => {
  const moving = setTransitions(BLANK, 0, [[0.5, 0.5, 0]]);
  expect(doubts(addState(BLANK))).toContainEqual({ kind: 'unreached', states: [2] });
  expect(kinds(moving)).toEqual(['idle care']);
  expect(doubts(setTransitions(moving, 1, [[1, 0, 0]]))).toEqual([
    { kind: 'unfilled row', states: [0], care: 1 },
  ]);
  expect(doubts(setByState(BLANK, 'rewards', 0, [0]))).toContainEqual({
    kind: 'worthless',
    states: [0],
  });
  expect(kinds({ ...HIV_THERAPY, planKind: 'groups' })).toEqual(['no group fits']);
});

it('notices utilities that were typed as the worth of a quarter', () => {
  const model = {
    ...setByState(BLANK, 'rewards', 0, [0.85, 0.6]),
    units: { period: 'quarter', reward: 'QALYs' },
  };
  expect(kinds(model)).toContain('yearly worths');
  const mended = readWorthsAsYearly(model);
  expect(centralNumbers(mended).at(0).cares[1].rewards).toEqual([0.2125, 0.15]);
  expect(kinds(mended)).not.toContain('yearly worths');
});
