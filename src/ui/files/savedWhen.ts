import { useDrafts } from '../../store/autosave.ts';
import type { DraftSummary } from '../../store/draftStorage.ts';

export function savedWhen({ id, savedAt }: DraftSummary): string {
  const unsaved = useDrafts.getState().unsaved.get(id);
  if (unsaved)
    return unsaved.edited || useDrafts.getState().fault
      ? 'Not saved: only this tab has it'
      : 'Saved once you change it';
  if (savedAt === 0) return 'Cannot be read';
  const date = new Date(savedAt);
  const isToday = date.toDateString() === new Date().toDateString();
  const dateStyle = isToday ? undefined : 'medium';
  return `Saved ${isToday ? 'today, ' : ''}${date.toLocaleString('en-GB', { dateStyle, timeStyle: 'short' })}`;
}
