import { InputError } from '../model/inputError.ts';
import { restore, type Snapshot, type StoredSnapshot } from './restore.ts';

/** Work as the browser keeps it. */
export interface Draft extends StoredSnapshot {
  format: 'headroom-draft';
  /** That of its model. */
  version: 1 | 2;
  /** In milliseconds since 1970. */
  savedAt: number;
  /** Changes with every saved edit, so that a tab can tell that another one wrote. */
  revision: string;
  /** False while it is just what was opened. */
  edited: boolean;
  /** It was opened from the page's own examples. */
  example?: boolean;
}

export function isDraft(data: unknown): data is Draft {
  return Reflect.get(Object(data), 'format') === 'headroom-draft';
}

/** Throws an InputError. */
export function restoreDraft(data: unknown): Snapshot {
  if (!isDraft(data)) throw new InputError('This draft is damaged.');
  if (data.version === 1 || data.version === 2) return restore(data);
  throw new InputError('This draft comes from a newer version of Headroom. Update to open it.');
}
