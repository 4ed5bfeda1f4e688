import { create } from 'zustand';
import { useWorkspace } from './workspace.ts';

interface HeadCounts {
  /** The model that they were entered for, as the workspace counts them. */
  opened: number;
  byGroup: ReadonlyMap<string, number>;
}

const NONE: ReadonlyMap<string, number> = new Map();

/** Today's numbers are no part of the model: they last while it is open, and no link carries them. */
const useEntered = create<HeadCounts>(() => ({ opened: -1, byGroup: NONE }));

export function useHeadCounts(): ReadonlyMap<string, number> {
  const opened = useWorkspace((workspace) => workspace.opened);
  return useEntered((entered) => (entered.opened === opened ? entered.byGroup : NONE));
}

export function setHeadCounts(byGroup: ReadonlyMap<string, number> = NONE): void {
  useEntered.setState({ opened: useWorkspace.getState().opened, byGroup });
}
