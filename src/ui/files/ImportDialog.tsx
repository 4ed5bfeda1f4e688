import { useState, type ReactNode } from 'react';
import { formatList } from '../../formats/display.ts';
import { OptionError, type ImportOptions, type OptionName } from '../../formats/tables/options.ts';
import type { InputFile } from '../../formats/text.ts';
import { withSpecialFollowing } from '../../model/edits/dynamics.ts';
import { messageOf } from '../../model/inputError.ts';
import { CARES, type Model } from '../../model/types.ts';
import { openSnapshot } from '../../store/drafts.ts';
import { showToast } from '../../store/toasts.ts';
import { editModel } from '../../store/workspace.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { closeFileDialog, showFileDialog, type ImportRequest } from './fileDialog.ts';
import { ImportChooser } from './ImportChooser.tsx';
import { ImportFields } from './ImportFields.tsx';
import { ImportPreview, SheetPreview } from './ImportPreview.tsx';
import { useImport, type Purpose } from './useImport.ts';

const TITLE = 'Import a table';

const NEW_MODEL_FIELDS: OptionName[] = ['periods', 'capacity', 'population'];

const PURPOSES = [
  { value: 'regular', label: 'Regular care' },
  { value: 'special', label: 'Special care' },
  { value: 'new', label: 'A new model' },
] as const;

function ImportReview({
  files,
  request,
}: {
  files: InputFile[];
  request: ImportRequest;
}): ReactNode {
  const [chosen, setChosen] = useState<ImportOptions>({});
  const [chosenPurpose, setPurpose] = useState<Purpose>();
  const { source, survey, purpose, options, target, imported, error } = useImport(
    files,
    request,
    chosen,
    chosenPurpose,
  );
  const choose = (change: ImportOptions): void => setChosen({ ...chosen, ...change });

  const asked = error instanceof OptionError ? error.options : [];
  const isNew = !target && source !== undefined && survey.holds !== 'workbook';
  const fields = [
    ...asked,
    ...(Object.keys(chosen) as OptionName[]).filter((name) => !NEW_MODEL_FIELDS.includes(name)),
    ...(isNew ? NEW_MODEL_FIELDS : []),
    ...(survey.actions.length > 1 ? (target ? [target.care] : CARES) : []),
  ];
  const message = messageOf(error);
  const faultySheet =
    source?.sheets.find((sheet) => message.includes(sheet.source)) ?? source?.sheets.at(0);
  const isQuestion = asked.some(
    (name) => name === 'regular' || name === 'special' || name === 'absorbing',
  );

  const apply = (): void => {
    if (!imported) return;
    closeFileDialog();
    const replace = (): Model => imported.model;
    if (!target) openSnapshot({ model: imported.model });
    else
      editModel((before) =>
        request.following ? withSpecialFollowing(before, replace) : replace(),
      );
    showToast(
      target
        ? `The moves under ${target.care} care were replaced. Undo brings the old ones back.`
        : `Opened “${imported.model.title}” as a draft of its own.`,
    );
  };

  const footer = (
    <>
      <Button
        variant="ghost"
        className="mr-auto"
        onClick={() => showFileDialog({ ...request, kind: 'import', files: undefined })}
      >
        Back
      </Button>
      <Button onClick={closeFileDialog}>Cancel</Button>
      <Button variant="primary" disabled={!imported} onClick={apply}>
        {target ? `Replace ${target.care} care` : 'Open as a new model'}
      </Button>
    </>
  );

  return (
    <Dialog title={TITLE} onClose={closeFileDialog} footer={footer}>
      <div className="space-y-4">
        <p className="wrap-anywhere text-muted">
          {formatList(
            files.map(({ name }) => name),
            3,
          )}
          . Nothing has changed yet.
        </p>
        {source && (
          <Segmented<Purpose>
            label="Use it as"
            value={purpose}
            options={PURPOSES}
            onChange={setPurpose}
          />
        )}
        <ImportFields
          names={fields}
          unanswered={asked}
          options={options}
          survey={survey}
          onChange={choose}
        />
        {error !== undefined && (
          <Notice
            tone={isQuestion ? 'info' : 'error'}
            className="wrap-anywhere"
            actions={
              asked.includes('transpose') && (
                <Button size="sm" onClick={() => choose({ transpose: !chosen.transpose })}>
                  Flip the table
                </Button>
              )
            }
          >
            {message}
          </Notice>
        )}
        {imported && <ImportPreview imported={imported} target={target} />}
        {!imported && faultySheet && <SheetPreview sheet={faultySheet} />}
        {!source && error === undefined && <p className="text-muted">Reading…</p>}
      </div>
    </Dialog>
  );
}

export function ImportDialog({ request }: { request: ImportRequest }): ReactNode {
  const { files } = request;
  // Choices made for one set of files mean nothing for the next.
  if (files)
    return (
      <ImportReview
        key={`${files[0].name} ${files[0].bytes.length}`}
        files={files}
        request={request}
      />
    );
  return (
    <Dialog title={TITLE} onClose={closeFileDialog}>
      <ImportChooser />
    </Dialog>
  );
}
