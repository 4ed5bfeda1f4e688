import { payloadOf, withoutPayload } from '../formats/link/linkAddress.ts';
import { messageOf } from '../model/inputError.ts';
import { followWorkspace, openDraft, openFirstExample, openSnapshot } from './drafts.ts';
import { continuationOf, saveBeforeLeaving, useDrafts } from './drafts/autosave.ts';
import { hasCrashed } from './drafts/crashGuard.ts';
import { isStored, openShelf, useShelf } from './drafts/shelf.ts';
import { workOfflineAfterFirstPlan } from './offline.ts';
import { navigate, parseRoute } from './route.ts';
import { showToast } from './toasts.ts';

/** The draft that this entry of the browser's history showed, if it still exists. */
function draftOfEntry(): string | undefined {
  const id: unknown = Reflect.get(Object(history.state), 'draft');
  const wanted = typeof id === 'string' && continuationOf(id);
  return useShelf.getState().drafts.find((draft) => draft.id === wanted)?.id;
}

/** Once the model is stored, the address must not keep a copy that edits leave behind. */
function dropPayload(payload: string): void {
  if (payloadOf(location.hash) === payload && isStored(useDrafts.getState().id))
    navigate(parseRoute(withoutPayload(location.hash)), { replace: true });
}

async function openLink(payload: string): Promise<boolean> {
  try {
    const { decodeLink } = await import('../formats/link/link.ts');
    // The user may have moved on while the decoder loaded.
    if (payloadOf(location.hash) !== payload) return false;
    const { saved } = openSnapshot(decodeLink(payload), 'replace');
    void saved.then(() => dropPayload(payload));
    return true;
  } catch (error) {
    showToast(messageOf(error), { tone: 'error' });
    return false;
  }
}

async function openUnlessHarmful(id: string): Promise<boolean> {
  let reason = 'It made the page fail last time.';
  try {
    if (!hasCrashed(id)) {
      await openDraft(id, 'replace');
      return true;
    }
  } catch (error) {
    reason = messageOf(error);
  }
  useDrafts.setState({ setAside: { id, reason } });
  return false;
}

/** Back, Forward, or an address pasted into this tab. */
async function followHistory(): Promise<void> {
  const [id, payload] = [draftOfEntry(), payloadOf(location.hash)];
  const shown = useDrafts.getState().id;
  if (id === undefined && payload !== undefined) void openLink(payload);
  else if (id === undefined || id === shown || !(await openUnlessHarmful(id)))
    history.replaceState({ draft: shown }, '');
}

/** Opens the address's link, or else this tab's draft, the newest draft or the example. */
export async function startUp(): Promise<void> {
  followWorkspace();
  saveBeforeLeaving();
  workOfflineAfterFirstPlan();
  await openShelf();
  const own = draftOfEntry();
  const payload = own ? undefined : payloadOf(location.hash);
  if (payload === undefined || !(await openLink(payload))) {
    const id = own ?? useShelf.getState().drafts.at(0)?.id;
    if (id === undefined || !(await openUnlessHarmful(id))) openFirstExample();
    // A link that failed is tried again on a reload, which may bring a newer Headroom.
    if (payload !== undefined) history.replaceState(null, '');
  }
  addEventListener('popstate', () => void followHistory());
}
