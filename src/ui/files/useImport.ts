import { proxy } from 'comlink';
import { useEffect, useState } from 'react';
import type { Review, ReviewRequest } from '../../formats/tables/review.ts';
import type { InputFile } from '../../formats/plain/text.ts';
import { useWork, type Work } from '../../store/work/useWork.ts';
import { createImportBridge } from '../../workers/importBridge.ts';

let dialogs = 0;

/** Reads the files in a worker as the choices say, and again whenever one changes. It edits nothing. */
export function useImport(files: InputFile[], request: ReviewRequest): Work<ReviewRequest, Review> {
  const [{ bridge, key }] = useState(() => ({
    bridge: createImportBridge(),
    key: `import ${dialogs++}`,
  }));
  useEffect(() => () => bridge.terminate(), [bridge]);
  return useWork<ReviewRequest, Review>(
    key,
    request,
    (input, { signal, report }) =>
      bridge.call(
        (worker) =>
          worker.review(
            files,
            input,
            proxy((share: number) => report(undefined, share)),
          ),
        signal,
      ),
    // Stopping the worker for a new choice would lose the sheets that it has read.
    { finish: true },
  );
}
