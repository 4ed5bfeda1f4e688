import { temporal } from 'zundo';
import { create, useStore } from 'zustand';
import type { ForcedCell } from '../model/edits/rules.ts';
import { CHRONIC_CARE } from '../model/examples/chronicCare.ts';
import { InputError } from '../model/inputError.ts';
import { maxScenarios } from '../model/limits.ts';
import { parseModel } from '../model/parseModel.ts';
import type { Model, Strategy } from '../model/types.ts';

/** What undo and redo cover. */
export interface Work {
  model: Model;
  /** The cells where the user has overruled the plan. */
  overrules: readonly ForcedCell[];
}

interface Workspace extends Work {
  /** Counts the models opened so far, which tells opening from editing. */
  opened: number;
  /** The plan that came with the opened model, until the first edit. */
  receivedPlan: Strategy | undefined;
}

const UNDO_STEPS = 200;

export const useWorkspace = create<Workspace>()(
  temporal(
    (): Workspace => ({ model: CHRONIC_CARE, overrules: [], opened: 0, receivedPlan: undefined }),
    {
      partialize: ({ model, overrules }): Work => ({ model, overrules }),
      limit: UNDO_STEPS,
    },
  ),
);

const history = useWorkspace.temporal;
let currentGesture: string | undefined;

export function useModel(): Model {
  return useWorkspace((workspace) => workspace.model);
}

function validate(before: Model, after: Model): void {
  const { scenarios, states, periods } = after;
  // Checking thousands of untouched scenarios again would stall a slider.
  const untouched =
    scenarios &&
    scenarios === before.scenarios &&
    states.length === before.states.length &&
    scenarios.length <= maxScenarios(states.length, periods);
  parseModel(untouched ? { ...after, scenarios: [{ ...scenarios[0], weight: 1 }] } : after);
}

/** Overrules follow a state that moves or is renamed, and go with one that is removed. */
function followStates(
  overrules: readonly ForcedCell[],
  before: string[],
  after: string[],
): ForcedCell[] {
  return overrules.flatMap((cell) => {
    const found = after.indexOf(before[cell.state]);
    if (found >= 0) return { ...cell, state: found };
    return before.length === after.length && !before.includes(after[cell.state]) ? cell : [];
  });
}

/** The one path for every edit. An invalid one changes nothing and returns its fault. */
export function edit(
  change: (work: Work) => Partial<Work>,
  gesture?: string,
): InputError | undefined {
  const before = useWorkspace.getState();
  let after: Work;
  try {
    after = { ...before, ...change(before) };
    if (after.model !== before.model) validate(before.model, after.model);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  const { model } = after;
  let { overrules } = after;
  if (model === before.model && overrules === before.overrules) return undefined;
  if (model.states !== before.model.states && overrules.length > 0) {
    overrules = followStates(overrules, before.model.states, model.states);
  }
  if (gesture !== undefined && gesture === currentGesture) history.getState().pause();
  currentGesture = gesture;
  useWorkspace.setState({ model, overrules, receivedPlan: undefined });
  history.getState().resume();
  return undefined;
}

/** Edits that name the same `gesture`, such as the moves of one drag, are one undo step. */
export function editModel(
  change: (model: Model) => Model,
  gesture?: string,
): InputError | undefined {
  return edit(({ model }) => ({ model: change(model) }), gesture);
}

/** The shell calls this whenever a pointer or a key is released. */
export function endGesture(): void {
  currentGesture = undefined;
}

interface Opening {
  /** Of the model's shape. Shown at once if the evaluator passes it. Only a better plan replaces it. */
  strategy?: Strategy;
  overrules?: readonly ForcedCell[];
}

/** Replaces the model and forgets its history. */
export function openModel(model: Model, { strategy, overrules = [] }: Opening = {}): void {
  endGesture();
  const opened = useWorkspace.getState().opened + 1;
  useWorkspace.setState({ model, overrules, opened, receivedPlan: strategy });
  history.getState().clear();
}

export function undo(): void {
  endGesture();
  history.getState().undo();
}

export function redo(): void {
  endGesture();
  history.getState().redo();
}

export function useHistory(): { canUndo: boolean; canRedo: boolean } {
  return {
    canUndo: useStore(history, ({ pastStates }) => pastStates.length > 0),
    canRedo: useStore(history, ({ futureStates }) => futureStates.length > 0),
  };
}
