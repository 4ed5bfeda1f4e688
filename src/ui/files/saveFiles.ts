import { restoreDraft } from '../../formats/draft.ts';
import { writeModelFile } from '../../formats/modelFile.ts';
import type { Model } from '../../model/types.ts';
import { saveNow } from '../../store/autosave.ts';
import { draftFile } from '../../store/drafts.ts';
import { download } from '../controls/download.ts';

export function saveModelFile(model: Model): void {
  download(model.title, 'json', writeModelFile(model), 'application/json');
}

/** As a model file if the draft can be read, and otherwise just as it is stored. */
export function saveDraftFile(id: string): void {
  saveNow();
  const text = draftFile(id) ?? '';
  try {
    saveModelFile(restoreDraft(JSON.parse(text)).model);
  } catch {
    download('Damaged draft', 'json', text, 'application/json');
  }
}
