// A write to IndexedDB may not outlive the page, while one to local storage does. So a closing
// page leaves its last edit there, where the first release kept all drafts, and the next visit
// moves both kinds in.
import type { Draft } from '../../formats/draft.ts';
import { readText, writeText } from './database.ts';
import { storedUnder, withStorage } from './localStore.ts';
import { applyPatch, patchBetween, type Patch } from './patch.ts';
import { freshId, parseDraft, summarize } from './summary.ts';

const RELEASED = 'headroom.draft.';
const PARTING = 'headroom.parting.';

interface Parting {
  /** Without its model, where that is too large for local storage. */
  draft: Draft;
  /** The revisions that it may replace, each with the way from that model to its own. */
  bases: { revision: string; patch?: Patch }[];
}

/** `bases` are the drafts that the database may hold by now. False if there was no room. */
export function leaveBehind(id: string, draft: Draft, bases: Draft[]): boolean {
  const leave = (parting: Parting): boolean =>
    withStorage((storage) => (storage.setItem(PARTING + id, JSON.stringify(parting)), true)) ??
    false;
  if (leave({ draft, bases: bases.map(({ revision }) => ({ revision })) })) return true;
  const patched = bases.map(({ revision, model }) => ({
    revision,
    patch: patchBetween(model, draft.model),
  }));
  return bases.length > 0 && leave({ draft: { ...draft, model: undefined }, bases: patched });
}

export function forgetLeftBehind(id: string): void {
  withStorage((storage) => [RELEASED, PARTING].forEach((kind) => storage.removeItem(kind + id)));
}

/** One that another tab has changed since is kept as well. False if storage refused. */
async function moveIn(id: string, text: string, bases: string[]): Promise<boolean> {
  const draft = parseDraft(text);
  const known = [draft?.revision, ...bases];
  const write = (to: string): ReturnType<typeof writeText> =>
    writeText(summarize(to, draft), text, (stored) => !stored || known.includes(stored.revision));
  const outcome = await write(id);
  return (outcome === 'taken' ? await write(freshId()) : outcome) === 'saved';
}

/** The whole text of a parting draft. Undefined if what it patches is gone. */
async function completed(id: string, { draft, bases }: Parting): Promise<string | undefined> {
  if (draft.model !== undefined) return JSON.stringify(draft);
  const stored = parseDraft(await readText(id));
  const patch = bases.find(({ revision }) => revision === stored?.revision)?.patch;
  return patch && JSON.stringify({ ...draft, model: applyPatch(stored?.model, patch) });
}

/** Returns the text of those that the database refused, by id. They stay where they are. */
export async function moveInLeftBehind(): Promise<Map<string, string>> {
  const refused = new Map<string, string>();
  for (const [id, text] of storedUnder(RELEASED)) {
    if (await moveIn(id, text, [])) withStorage((storage) => storage.removeItem(RELEASED + id));
    else refused.set(id, text);
  }
  for (const [id, note] of storedUnder(PARTING)) {
    let [text, bases]: [string | undefined, string[]] = [note, []];
    try {
      const parting = JSON.parse(note) as Parting;
      bases = parting.bases.map(({ revision }) => revision);
      text = await completed(id, parting);
    } catch {
      // It is kept as a damaged draft, which can be downloaded.
    }
    if (text && !(await moveIn(id, text, bases))) refused.set(id, text);
    else withStorage((storage) => storage.removeItem(PARTING + id));
  }
  return refused;
}
