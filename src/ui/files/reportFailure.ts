import { messageOf } from '../../model/inputError.ts';
import { showToast } from '../../store/toasts.ts';

/** Runs an action of the user's, and shows why if it fails. */
export async function reportFailure(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    showToast(messageOf(error), { tone: 'error' });
  }
}
