import { expect, it } from 'vitest';
import { renameCares } from '../../model/edits/cares.ts';
import { addRule } from '../../model/edits/rules.ts';
import { moveState, renameStates } from '../../model/edits/states.ts';
import { mapResource, setCapacity, setParameterValue } from '../../model/edits/whatIf.ts';
import { DIABETES_SERVICE } from '../../model/examples/diabetesService.ts';
import { stillHolds } from './knowledge.ts';

const MODEL = addRule(DIABETES_SERVICE, { state: DIABETES_SERVICE.states[0], cares: [0, 1] });
const PLANNED = { plan: { kind: 'groups' as const, strategy: [] } };

it('keeps a plan through a new name, but not the reason why none fits', () => {
  for (const renamed of [
    renameStates(MODEL, ['Well']),
    renameCares(MODEL, [undefined, 'Calls']),
    mapResource(MODEL, 0, (resource) => ({ ...resource, name: 'Staff' })),
  ]) {
    expect(stillHolds(PLANNED, MODEL, renamed)).toBe(true);
    expect(stillHolds({}, MODEL, renamed)).toBe(false);
  }
});

it('drops it after an edit that a solver can see', () => {
  for (const edited of [
    setCapacity(MODEL, 1),
    moveState(MODEL, 1, 2),
    setParameterValue(MODEL, 'visits', 0.5),
    { ...MODEL, rules: [] },
    { ...MODEL, states: MODEL.states.toReversed() },
  ])
    expect(stillHolds(PLANNED, MODEL, edited)).toBe(false);
});
