import { beforeEach, expect, it } from 'vitest';
import { setCapacity } from '../model/edits/whatIf.ts';
import { CHRONIC_CARE } from '../model/examples/chronicCare.ts';
import { scenariosOf, withScenarios } from '../model/scenarios.ts';
import { keepOverrules, toggleOverrule } from './overrules.ts';
import { editModel, endGesture, openModel, redo, undo, useWorkspace } from './workspace.ts';

const now = () => useWorkspace.getState();
const setTo = (level: number, gesture?: string) =>
  editModel((model) => setCapacity(model, level), gesture);
const NO_CARE = [[0, 0, 0, 0, 0, 0]];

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
  const after = [undo, undo, undo, redo, redo].map((step) => (step(), now().model.capacity));
  expect(after).toEqual([430, 400, 400, 430, 450]);
});

it('does not undo into the model that was open before', () => {
  setTo(410);
  openModel({ ...CHRONIC_CARE, title: 'Other' });
  undo();
  expect(now().model.title).toBe('Other');
});

it('turns overrules into rules in one step that can be undone', () => {
  for (const state of [1, 2, 1]) toggleOverrule(NO_CARE, { period: 0, state });
  const { overrules } = now();
  keepOverrules(overrules);
  expect(now()).toMatchObject({
    overrules: [],
    model: { rules: [{ state: 'Low-Complex', action: 'special', from: 1, to: 1 }] },
  });
  undo();
  expect(now()).toMatchObject({ overrules, model: { rules: [] } });
});

it('keeps an overrule with its group when groups move or are renamed', () => {
  toggleOverrule(NO_CARE, { period: 0, state: 0 });
  editModel((model) => ({ ...model, priority: [], states: model.states.toReversed() }));
  editModel((model) => ({ ...model, states: model.states.with(5, 'Renamed') }));
  expect(now().overrules).toEqual([{ period: 0, state: 5, care: 'special' }]);
});
