import { restoreDraft } from '../../formats/draft.ts';
import { writeModelFile } from '../../formats/modelFile.ts';
import type { Model } from '../../model/types.ts';
import { saveNow } from '../../store/drafts/autosave.ts';
import { draftText } from '../../store/drafts/shelf.ts';
import { download } from '../controls/download.ts';

export function saveModelFile(model: Model): void {
  download(model.title, 'json', writeModelFile(model), 'application/json');
}

/** As a model file if the draft can be read, and otherwise just as it is stored. */
export async function saveDraftFile(id: string): Promise<void> {
  saveNow();
  const text = (await draftText(id)) ?? '';
  try {
    saveModelFile(restoreDraft(JSON.parse(text)).model);
  } catch {
    download('Damaged draft', 'json', text, 'application/json');
  }
}
