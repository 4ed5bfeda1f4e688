import { create } from 'zustand';
import type { InputFile } from '../../formats/text.ts';
import type { Scope } from '../../model/edits/dynamics.ts';
import type { Care } from '../../model/types.ts';

export interface ImportRequest {
  files?: InputFile[];
  /** The matrix to replace. Without it, the dialog asks. */
  care?: Care;
  scenario?: Scope;
  /** Special care follows new moves of regular care, if the two were the same. */
  following?: boolean;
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
