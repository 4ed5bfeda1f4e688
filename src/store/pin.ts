import { create } from 'zustand';
import type { ShownPlan } from '../analyze/plan/shownPlan.ts';

/** A result kept for comparison. It is no edit, so undo and opening a model leave it in place. */
export const usePin = create<{ pinned: ShownPlan | undefined }>(() => ({ pinned: undefined }));

export function pin(pinned: ShownPlan | undefined): void {
  usePin.setState({ pinned });
}
