import { beforeEach, expect, it } from 'vitest';
import { setCapacity } from '../model/edits/whatIf.ts';
import { CHRONIC_CARE } from '../model/examples/chronicCare.ts';
import { scenariosOf } from '../model/numbers.ts';
import { withScenarios } from '../model/scenarios.ts';
import { keepOverrules } from './overrules.ts';
import { edit, editModel, endGesture, openModel, redo, undo, useWorkspace } from './workspace.ts';

const now = () => useWorkspace.getState();
const setTo = (level: number, gesture?: string) =>
  editModel((model) => setCapacity(model, level), gesture);
const overrule = (state: number) => edit(() => ({ overrules: [{ period: 0, state, care: 1 }] }));

beforeEach(() => openModel(CHRONIC_CARE));

it('keeps the last good model when an edit is invalid', () => {
  expect(setTo(-1)?.message).toContain('cannot be negative');
  expect(now().model).toBe(CHRONIC_CARE);
});

it('checks listed scenarios again when the states change under them', () => {
  openModel(withScenarios(CHRONIC_CARE, scenariosOf(CHRONIC_CARE)));
  expect(setTo(-1)).toBeDefined();
  expect(editModel((model) => ({ ...model, states: [...model.states, 'New'] }))).toBeDefined();
  expect(setTo(300)).toBeUndefined();
  expect(now().model.scenarios).toHaveLength(100);
});

it('undoes one drag in one step', () => {
  for (const level of [410, 420, 430]) setTo(level, 'capacity');
  endGesture();
  for (const level of [440, 450]) setTo(level, 'capacity');
  const after = [undo, undo, undo, redo, redo].map(
    (step) => (step(), now().model.resources[0].capacity),
  );
  expect(after).toEqual([430, 400, 400, 430, 450]);
});

it('does not undo into the model that was open before', () => {
  setTo(410);
  openModel({ ...CHRONIC_CARE, title: 'Other' });
  undo();
  expect(now().model.title).toBe('Other');
});

it('turns overrules into rules in one step that can be undone', () => {
  overrule(2);
  const { overrules } = now();
  keepOverrules(overrules);
  expect(now()).toMatchObject({
    overrules: [],
    model: { rules: [{ state: 'Low-Complex', cares: [1], from: 1, to: 1 }] },
  });
  undo();
  expect(now()).toMatchObject({ overrules, model: { rules: [] } });
});

it('keeps an overrule with its group when groups move or are renamed', () => {
  overrule(0);
  editModel((model) => ({ ...model, priority: [], states: model.states.toReversed() }));
  editModel((model) => ({ ...model, states: model.states.with(5, 'Renamed') }));
  expect(now().overrules).toEqual([{ period: 0, state: 5, care: 1 }]);
});

it("keeps the user's list in step with the groups, the cares and the horizon", () => {
  openModel({ ...CHRONIC_CARE, periods: 3, priority: [] });
  const ownList = [[{ state: 0, care: 1, most: 9 }], [{ state: 1, care: 1, from: 0 }]];
  edit(() => ({ ownList }));
  editModel((model) => ({ ...model, periods: 4, states: model.states.toReversed() }));
  const later = [{ state: 4, care: 1, from: 0 }];
  expect(now().ownList).toEqual([[{ state: 5, care: 1, most: 9 }], later, later]);
  undo();
  expect(now().ownList).toBe(ownList);
});
