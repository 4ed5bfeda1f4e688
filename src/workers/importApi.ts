import { readFiles } from '../formats/tables/files/readFiles.ts';
import { knownIn } from '../formats/tables/importTables.ts';
import { obstacleOf, Reviewer, type Review, type ReviewRequest } from '../formats/tables/review.ts';
import type { InputFile } from '../formats/plain/text.ts';

/** The share of the bar that unpacking fills. Finding and counting take the rest. */
const UNPACKING = 0.7;

let opened: { key: string; reviewer: Reviewer } | undefined;

/** Keeps the sheets of the files that it last read, so that an answer does not read them again. */
export const importApi = {
  review(files: InputFile[], request: ReviewRequest, onProgress: (share: number) => void): Review {
    const { encoding } = request.options;
    const key = JSON.stringify([encoding, files.map(({ name, bytes }) => [name, bytes.length])]);
    let shown = 0;
    const report = (share: number): void => {
      if (share > shown + 0.02) onProgress(UNPACKING * (shown = share));
    };
    try {
      if (opened?.key !== key) {
        const source = readFiles(files, {
          encoding,
          names: knownIn(request).states,
          onProgress: report,
        });
        opened = { key, reviewer: new Reviewer(source) };
      }
    } catch (error) {
      const choices = { cares: [], sinks: [], columns: [] };
      return {
        purpose: 'new',
        holds: 'nothing',
        options: request.options,
        sheets: [],
        choices,
        obstacle: obstacleOf(error),
      };
    }
    onProgress(UNPACKING);
    return opened.reviewer.review(request);
  },
};
