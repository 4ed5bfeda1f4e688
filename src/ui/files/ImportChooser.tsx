import { FileUp, FolderOpen } from 'lucide-react';
import { useRef, useState, type ChangeEvent, type ReactNode } from 'react';
import { messageOf } from '../../model/inputError.ts';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';
import { pastedFile } from './fileDialog.ts';
import { openContents, openFiles } from './openFiles.ts';

const EXAMPLE = 'From\tStable\tFrail\tDeath\nStable\t85%\t12%\t3%\nFrail\t10%\t75%\t15%';

/** Asks for files, a folder or pasted cells. */
export function ImportChooser(): ReactNode {
  const files = useRef<HTMLInputElement>(null);
  const folder = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState('');
  const [error, setError] = useState<string>();

  const attempt = async (action: () => unknown): Promise<void> => {
    try {
      await action();
    } catch (fault) {
      setError(messageOf(fault));
    }
  };
  const readChosen = ({ target }: ChangeEvent<HTMLInputElement>): void => {
    const chosen = [...(target.files ?? [])];
    target.value = '';
    void attempt(() => openFiles(chosen));
  };
  const readText = (text: string): void => void attempt(() => openContents([pastedFile(text)]));

  return (
    <div className="space-y-4">
      <p>
        Bring a matrix of chances, counts or rates, a list of moves, patients’ visits, a life table
        or a Headroom workbook. You will see how it was read before anything changes, and nothing
        leaves this browser.
      </p>
      {error && <Notice tone="error">{error}</Notice>}
      <div className="flex flex-wrap items-center gap-2">
        <Button icon={FileUp} onClick={() => files.current?.click()}>
          Choose files
        </Button>
        <Button icon={FolderOpen} onClick={() => folder.current?.click()}>
          Choose a folder
        </Button>
        <span className="text-muted">CSV, text, xlsx, ods or zip. Dropping works too.</span>
        <input ref={files} type="file" multiple hidden onChange={readChosen} />
        <input ref={folder} type="file" hidden {...{ webkitdirectory: '' }} onChange={readChosen} />
      </div>
      <label className="flex flex-col gap-1 text-[0.8125rem] font-medium">
        Or paste cells from a spreadsheet, a paper or R, or a Headroom link
        <textarea
          data-autofocus
          rows={5}
          wrap="off"
          className="input h-auto w-full py-1.5 font-normal [tab-size:4.5rem]"
          placeholder={EXAMPLE}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
          onPaste={(event) => {
            if (typed.trim()) return;
            event.preventDefault();
            readText(event.clipboardData.getData('text/plain'));
          }}
        />
      </label>
      {typed.trim() && <Button onClick={() => readText(typed)}>Preview</Button>}
    </div>
  );
}
