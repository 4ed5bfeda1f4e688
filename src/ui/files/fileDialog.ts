import { create } from 'zustand';
import type { InputFile } from '../../formats/plain/text.ts';
import type { Scope } from '../../model/edits/values.ts';

export interface ImportRequest {
  files?: InputFile[];
  /** The care whose matrix is replaced. Without it, the dialog asks. */
  care?: number;
  scenario?: Scope;
}

export function pastedFile(text: string): InputFile {
  return { name: 'Pasted table', bytes: new TextEncoder().encode(text) };
}

type FileDialog = { kind: 'share' | 'drafts' } | ({ kind: 'import' } & ImportRequest);

export const useFileDialog = create<{ dialog: FileDialog | undefined }>(() => ({
  dialog: undefined,
}));

export function showFileDialog(dialog: FileDialog): void {
  useFileDialog.setState({ dialog });
}

export function closeFileDialog(): void {
  useFileDialog.setState({ dialog: undefined });
}
