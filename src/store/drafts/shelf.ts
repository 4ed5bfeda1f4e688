import { create } from 'zustand';
import type { Draft } from '../../formats/draft.ts';
import { readSummaries, readText, removeText, writeText, type StorageFault } from './database.ts';
import { forgetLeftBehind, leaveBehind, moveInLeftBehind } from './leftBehind.ts';
import { parseDraft, summarize, type DraftSummary } from './summary.ts';

interface Shelf {
  /** Every draft, stored or not, newest first. */
  drafts: readonly DraftSummary[];
  /** Why storage refused each of these drafts, which only this tab has now. */
  faults: ReadonlyMap<string, StorageFault>;
}

export const useShelf = create<Shelf>(() => ({ drafts: [], faults: new Map() }));

interface Held {
  summary: DraftSummary;
  /** The text of one that is damaged. */
  draft: Draft | string;
  /** It has been given to storage. */
  isOffered?: boolean;
}

const stored = new Map<string, DraftSummary>();
/** The drafts that storage has yet to take. */
const held = new Map<string, Held>();
const faults = new Map<string, StorageFault>();
/** What this tab last read or wrote of the open draft, and the write under way. */
let lastStored: { id: string; draft: Draft } | undefined;
let writing: { id: string; draft: Draft | string } | undefined;
/** The stored revision that this tab's work on each draft descends from. */
const bases = new Map<string, string | undefined>();
let queue: Promise<unknown> = Promise.resolve();

function inTurn<Result>(action: () => Promise<Result>): Promise<Result> {
  const result = queue.then(action);
  queue = result.catch(() => {});
  return result;
}

function publish(): void {
  const all = new Map(stored);
  for (const [id, { summary }] of held) all.set(id, summary);
  const drafts = [...all.values()].sort((a, b) => b.savedAt - a.savedAt);
  useShelf.setState({ drafts, faults: new Map(faults) });
}

function textOf(draft: Draft | string): string {
  return typeof draft === 'string' ? draft : JSON.stringify(draft);
}

/** Keeps a draft in this tab alone. */
export function hold(id: string, draft: Draft | string, isOffered = false): void {
  const summary = summarize(id, typeof draft === 'string' ? undefined : draft);
  held.set(id, { draft, summary, isOffered });
  publish();
}

/** Takes back this tab's copy of a draft, and leaves the stored one. */
export function release(id: string): Draft | string | undefined {
  const draft = held.get(id)?.draft;
  held.delete(id);
  faults.delete(id);
  publish();
  return draft;
}

export function isStored(id: string): boolean {
  return stored.has(id);
}

/** Other tabs may have added or changed drafts. */
export function refreshShelf(): Promise<void> {
  return inTurn(async () => {
    const summaries = await readSummaries();
    stored.clear();
    for (const summary of summaries) stored.set(summary.id, summary);
    publish();
  });
}

export async function openShelf(): Promise<void> {
  for (const [id, text] of await moveInLeftBehind()) await keep(id, parseDraft(text) ?? text);
  await refreshShelf();
}

/** The draft as it is stored, readable or not. */
export function draftText(id: string): Promise<string | undefined> {
  const own = held.get(id);
  return own ? Promise.resolve(textOf(own.draft)) : inTurn(() => readText(id));
}

/** From now on, this tab's saves of the draft descend from this one. */
export function workFrom(id: string, draft: Draft): void {
  if (held.has(id) && bases.has(id)) return;
  bases.set(id, held.has(id) ? stored.get(id)?.revision : draft.revision);
  if (!held.has(id)) lastStored = { id, draft };
}

/**
 * Stores a draft, or keeps it in this tab if storage refuses. `taken` says that another tab has
 * changed it, and leaves it to the caller. Undefined says that a later save took its place.
 */
export function keep(
  id: string,
  draft: Draft | string,
): Promise<'saved' | 'taken' | StorageFault | undefined> {
  hold(id, draft, true);
  const own = held.get(id);
  return inTurn(async () => {
    if (!own || held.get(id) !== own) return undefined;
    const { summary } = own;
    const known = [bases.get(id), summary.revision];
    writing = { id, draft };
    const outcome = await writeText(
      summary,
      textOf(draft),
      (old) => !old || known.includes(old.revision),
    );
    writing = undefined;
    if (outcome === 'saved') {
      stored.set(id, summary);
      bases.set(id, summary.revision);
      faults.delete(id);
      if (typeof draft !== 'string') lastStored = { id, draft };
      if (held.get(id) === own) held.delete(id);
      if (!held.has(id)) forgetLeftBehind(id);
    } else if (outcome !== 'taken') faults.set(id, outcome);
    publish();
    return outcome;
  });
}

/** Stores it only over its own revision, and lets it go if that cannot be done. */
export function keepIfUnchanged(id: string, draft: Draft): Promise<unknown> {
  const isSame = (old?: DraftSummary): boolean => old?.revision === draft.revision;
  return inTurn(async () => {
    const summary = stored.get(id);
    return summary && isSame(summary) && writeText(summary, textOf(draft), isSame);
  });
}

/** Tries again what storage refused, as after room was made. */
export function keepRefused(): void {
  for (const [id, { draft }] of held) if (faults.has(id)) void keep(id, draft);
}

export function discard(id: string): Promise<void> {
  release(id);
  forgetLeftBehind(id);
  return inTurn(async () => {
    await removeText(id);
    stored.delete(id);
    publish();
  });
}

/** For a page that may be closing. False if some work is not safe. */
export function secureHeld(): boolean {
  let isSafe = true;
  for (const [id, { draft, isOffered }] of held) {
    if (typeof draft === 'string' || !isOffered) continue;
    const maybeStored = [lastStored, writing].flatMap((other) =>
      other?.id === id && typeof other.draft !== 'string' ? other.draft : [],
    );
    const isLeft = leaveBehind(id, draft, maybeStored);
    if (draft.edited && (!isLeft || faults.has(id))) isSafe = false;
  }
  return isSafe;
}
