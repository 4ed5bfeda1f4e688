import { temporal } from 'zundo';
import { create, useStore } from 'zustand';
import { planOfSnapshot, type Snapshot } from '../formats/restore.ts';
import { checkModel } from '../model/checkModel.ts';
import { withLaterYearsKept } from '../model/edits/laterYears.ts';
import type { ForcedCell } from '../model/edits/rules.ts';
import { CHRONIC_CARE } from '../model/examples/chronicCare.ts';
import { InputError } from '../model/inputError.ts';
import type { CarePlan, Model, PriorityList } from '../model/types.ts';
import { followedList, followedOverrules } from './followEdit.ts';

/** What undo and redo cover. */
export interface Work {
  model: Model;
  /** The cells where the user has overruled the plan. */
  overrules: readonly ForcedCell[];
  /** The list as the user has changed it, in place of the solver's. It has the model's shape. */
  ownList: PriorityList | undefined;
}

interface Workspace extends Work {
  /** Counts the models opened so far, which tells opening from editing. */
  opened: number;
  /** The plan that came with the opened model, until the first edit. */
  receivedPlan: CarePlan | undefined;
}

const UNDO_STEPS = 200;

export const useWorkspace = create<Workspace>()(
  temporal(
    (): Workspace => ({
      model: CHRONIC_CARE,
      overrules: [],
      ownList: undefined,
      opened: 0,
      receivedPlan: undefined,
    }),
    {
      partialize: ({ model, overrules, ownList }): Work => ({ model, overrules, ownList }),
      limit: UNDO_STEPS,
    },
  ),
);

const history = useWorkspace.temporal;
let currentGesture: string | undefined;

export function useModel(): Model {
  return useWorkspace((workspace) => workspace.model);
}

export function isSameWork(a: Work, b: Work): boolean {
  return a.model === b.model && a.overrules === b.overrules && a.ownList === b.ownList;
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
    if (after.model !== before.model) {
      checkModel(after.model, before.model);
      after.model = withLaterYearsKept(before.model, after.model);
    }
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  const { model } = after;
  if (isSameWork(before, after)) return undefined;
  const overrules = followedOverrules(after.overrules, before.model, model);
  const ownList = after.ownList && followedList(after.ownList, before.model, model);
  if (gesture !== undefined && gesture === currentGesture) history.getState().pause();
  currentGesture = gesture;
  useWorkspace.setState({ model, overrules, ownList, receivedPlan: undefined });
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

export function isInGesture(): boolean {
  return currentGesture !== undefined;
}

/** The shell calls this whenever a pointer or a key is released. */
export function endGesture(): void {
  currentGesture = undefined;
}

/**
 * Replaces the model and forgets its history. A plan that comes with it shows at once if the
 * evaluator passes it, and only a better one replaces it.
 */
export function openModel(model: Model, plans: Omit<Snapshot, 'model'> = {}): void {
  const { overrules = [], ownList } = plans;
  const receivedPlan = planOfSnapshot({ ...plans, model });
  endGesture();
  const opened = useWorkspace.getState().opened + 1;
  useWorkspace.setState({ model, overrules, ownList, opened, receivedPlan });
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
