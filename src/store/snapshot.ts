import { planFields, type Snapshot } from '../formats/restore.ts';
import { currentPlan } from './result.ts';
import { useWorkspace } from './workspace.ts';

/** The work as it is now, for a draft or a link. */
export function currentSnapshot(): Snapshot {
  const { model, overrules, ownList, receivedPlan } = useWorkspace.getState();
  return { model, overrules, ownList, ...planFields(currentPlan() ?? receivedPlan) };
}
