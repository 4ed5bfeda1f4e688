import { payloadOf, withoutPayload } from '../formats/linkAddress.ts';
import { messageOf } from '../model/inputError.ts';
import { continuationOf, saveBeforeLeaving, useDrafts } from './autosave.ts';
import { hasCrashed } from './crashGuard.ts';
import { draftFile, followWorkspace, listDrafts, openDraft } from './drafts.ts';
import { openFirstExample, openSnapshot } from './drafts.ts';
import { workOfflineAfterFirstPlan } from './offline.ts';
import { navigate, parseRoute } from './route.ts';
import { showToast } from './toasts.ts';

/** The draft that this entry of the browser's history showed, if it still exists. */
function draftOfEntry(): string | undefined {
  const id: unknown = Reflect.get(Object(history.state), 'draft');
  return typeof id === 'string' && draftFile(continuationOf(id)) ? continuationOf(id) : undefined;
}

async function openLink(payload: string): Promise<boolean> {
  try {
    const { decodeLink } = await import('../formats/link.ts');
    // The user may have moved on while the decoder loaded.
    if (payloadOf(location.hash) !== payload) return false;
    openSnapshot(decodeLink(payload), 'replace');
  } catch (error) {
    showToast(messageOf(error), { tone: 'error' });
    return false;
  }
  // Once the model is stored, the address must not keep a copy that edits leave behind.
  if (!useDrafts.getState().fault)
    navigate(parseRoute(withoutPayload(location.hash)), { replace: true });
  return true;
}

function openUnlessHarmful(id: string): boolean {
  let reason = 'It made the page fail last time.';
  try {
    if (!hasCrashed(id)) {
      openDraft(id, 'replace');
      return true;
    }
  } catch (error) {
    reason = messageOf(error);
  }
  useDrafts.setState({ setAside: { id, reason } });
  return false;
}

/** Back, Forward, or an address pasted into this tab. */
function followHistory(): void {
  const [id, payload] = [draftOfEntry(), payloadOf(location.hash)];
  const shown = useDrafts.getState().id;
  if (id === undefined && payload !== undefined) void openLink(payload);
  else if (id === undefined || id === shown || !openUnlessHarmful(id))
    history.replaceState({ draft: shown }, '');
}

/** Opens the address's link, or else this tab's draft, the newest draft or the example. */
export async function startUp(): Promise<void> {
  followWorkspace();
  saveBeforeLeaving();
  workOfflineAfterFirstPlan();
  const own = draftOfEntry();
  const payload = own ? undefined : payloadOf(location.hash);
  if (payload === undefined || !(await openLink(payload))) {
    const id = own ?? listDrafts().at(0)?.id;
    if (id === undefined || !openUnlessHarmful(id)) openFirstExample();
    // A link that failed is tried again on a reload, which may bring a newer Headroom.
    if (payload !== undefined) history.replaceState(null, '');
  }
  addEventListener('popstate', followHistory);
}
