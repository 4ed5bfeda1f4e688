import { useEffect, type ReactNode } from 'react';
import { messageOf } from '../../model/inputError.ts';
import { saveNow, useDrafts } from '../../store/drafts/autosave.ts';
import { recordCrash } from '../../store/drafts/crashGuard.ts';
import { Button } from '../controls/Button.tsx';
import { saveDraftFile } from './saveFiles.ts';

/** Each browser has its own words for code that did not download. That is no fault of the draft. */
const LOAD_FAILURE = /dynamically imported|importing a module|unable to preload/i;

export function CrashScreen({ error }: { error: unknown }): ReactNode {
  const isLoadFailure = LOAD_FAILURE.test(messageOf(error));

  useEffect(() => {
    saveNow();
    if (!isLoadFailure) recordCrash(useDrafts.getState().id);
  }, [isLoadFailure]);

  return (
    <div role="alert" className="card mx-auto my-10 max-w-xl space-y-3 p-5">
      <h2 className="text-base font-semibold">
        {isLoadFailure ? 'Part of Headroom did not load' : 'Headroom could not show this model'}
      </h2>
      <p>
        {isLoadFailure
          ? 'Check the connection, then reload.'
          : 'Reloading opens the example in its place. The model stays among your drafts.'}
      </p>
      <p className="text-xs wrap-anywhere text-muted">{messageOf(error)}</p>
      <div className="flex flex-wrap gap-2">
        <Button onClick={() => void saveDraftFile(useDrafts.getState().id)}>
          Download the model
        </Button>
        <Button variant="primary" onClick={() => location.reload()}>
          Reload
        </Button>
      </div>
    </div>
  );
}
