import { checksum } from '../../formats/link/checksum.ts';
import { isDraft, type Draft } from '../../formats/draft.ts';

/** What is known of a draft without reading it. */
export interface DraftSummary {
  id: string;
  title: string;
  savedAt: number;
  revision: string | undefined;
  edited: boolean;
  /** An example or a blank model that nobody has changed. */
  isLookedAt: boolean;
  /** Until the first edit, the same for drafts that were opened from the same thing. */
  origin: string | undefined;
}

export function freshId(): string {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((word) => word.toString(36)).join('');
}

/** Undefined when it is no draft. Its model is not checked. */
export function parseDraft(text: string | undefined): Draft | undefined {
  try {
    const data: unknown = JSON.parse(text ?? '');
    return isDraft(data) ? data : undefined;
  } catch {
    return undefined;
  }
}

export function originOf({ model, overrules, ownList }: Draft): string {
  const text = JSON.stringify([model, overrules, ownList]);
  return `${text.length} ${checksum(text)}`;
}

export function summarize(id: string, draft: Draft | undefined): DraftSummary {
  const title: unknown = Reflect.get(Object(draft?.model), 'title');
  const edited = draft?.edited !== false;
  return {
    id,
    title: typeof title === 'string' ? title.slice(0, 200) || 'Untitled model' : 'Damaged draft',
    savedAt: Number(draft?.savedAt) || 0,
    revision: draft?.revision,
    edited,
    isLookedAt: !edited && draft?.example === true,
    origin: draft && !edited ? originOf(draft) : undefined,
  };
}
