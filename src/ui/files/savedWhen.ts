import { isStored, useShelf } from '../../store/drafts/shelf.ts';
import type { DraftSummary } from '../../store/drafts/summary.ts';

export function savedWhen({ id, savedAt, isLookedAt }: DraftSummary): string {
  if (useShelf.getState().faults.has(id)) return 'Not saved: only this tab has it';
  if (isLookedAt) return isStored(id) ? 'As it came, unchanged' : 'Saved once you change it';
  if (savedAt === 0) return 'Cannot be read';
  const date = new Date(savedAt);
  const isToday = date.toDateString() === new Date().toDateString();
  const dateStyle = isToday ? undefined : 'medium';
  return `Saved ${isToday ? 'today, ' : ''}${date.toLocaleString('en-GB', { dateStyle, timeStyle: 'short' })}`;
}
