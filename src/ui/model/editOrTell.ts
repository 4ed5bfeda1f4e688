import type { Model } from '../../model/types.ts';
import { showToast } from '../../store/toasts.ts';
import { editModel, undo, useWorkspace } from '../../store/workspace.ts';

/** An edit by a button, which has no place of its own for a refusal. `done` comes with an Undo. */
export function editOrTell(change: (model: Model) => Model, done?: string): void {
  const refusal = editModel(change);
  if (refusal) return showToast(refusal.message, { tone: 'error' });
  if (!done) return;
  const { model } = useWorkspace.getState();
  const run = (): void => {
    if (useWorkspace.getState().model === model) undo();
    else showToast('There are later edits. Use Undo at the top to step back through them.');
  };
  showToast(done, { action: { label: 'Undo that', run } });
}
