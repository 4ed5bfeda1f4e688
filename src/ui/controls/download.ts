import { csvText, type Table } from '../../formats/plain/csv.ts';

/** A name that every file system accepts, whatever the user called the thing. */
export function safeFileName(title: string, extension: string): string {
  const words =
    title
      .normalize('NFC')
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  const stem = Array.from(words.join('-')).slice(0, 60).join('').replace(/-$/, '') || 'headroom';
  const reservedByWindows = /^(con|prn|aux|nul|com\d|lpt\d)$/.test(stem);
  return `${stem}${reservedByWindows ? '-file' : ''}.${extension}`;
}

/** Saves `content` as a file named after `title`. */
export function download(title: string, extension: string, content: BlobPart, type: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = safeFileName(title, extension);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function downloadTable(title: string, table: Table): void {
  download(title, 'csv', csvText(table), 'text/csv');
}
