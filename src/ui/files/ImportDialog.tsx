import { useState, type ReactNode } from 'react';
import { formatList } from '../../formats/numbers/display.ts';
import type { ImportOptions } from '../../formats/tables/options.ts';
import type { Purpose, Review } from '../../formats/tables/review.ts';
import type { InputFile } from '../../formats/plain/text.ts';
import type { Model } from '../../model/types.ts';
import { lacksWorths } from '../../model/worths.ts';
import { openSnapshot } from '../../store/drafts.ts';
import { guideStep } from '../../store/guideRoute.ts';
import { navigate, useRoute } from '../../store/route.ts';
import { showToast } from '../../store/toasts.ts';
import { editModel, useModel } from '../../store/workspace.ts';
import { inSentence } from '../../wording/cares.ts';
import { Button } from '../controls/Button.tsx';
import { classes } from '../controls/classes.ts';
import { Dialog } from '../controls/Dialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { Progress } from '../controls/Progress.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import type { Choice } from '../controls/Select.tsx';
import { closeFileDialog, showFileDialog, type ImportRequest } from './fileDialog.ts';
import { ImportChooser } from './ImportChooser.tsx';
import { ImportFields } from './ImportFields.tsx';
import { ImportPreview } from './ImportPreview.tsx';
import { ImportSheets } from './ImportSheets.tsx';
import { useImport } from './useImport.ts';

const TITLE = 'Import a table';

function purposesOf({ holds, purpose }: Review, { cares }: Model): Choice<Purpose>[] {
  const byCare = cares.map((label, value) => ({ value, label }));
  if (holds === 'figures' || purpose === 'all')
    return [
      { value: 'all', label: 'The whole model' },
      ...byCare,
      ...(purpose === 'new' ? [{ value: purpose, label: 'A new model' }] : []),
    ];
  return [...byCare, { value: 'new', label: 'A new model' }];
}

function actionOf(purpose: Purpose, review: Review | undefined, { cares }: Model): string {
  if (purpose === 'new') return 'Open as a new model';
  return purpose === 'all' || review?.holds === 'figures'
    ? 'Add to this model'
    : `Replace ${inSentence(cares[purpose])}`;
}

function apply({ purpose, holds, result }: Review): void {
  if (!result) return;
  const { model } = result;
  closeFileDialog();
  if (purpose === 'new') {
    openSnapshot({ model });
    if (lacksWorths(model)) {
      navigate(guideStep('worth'));
      return showToast(`Opened the moves of “${model.title}”. Now say what each group is worth.`);
    }
    if (useRoute.getState().screen === 'learn') navigate({ screen: 'plan' });
    return showToast(`Opened “${model.title}” as a draft of its own.`);
  }
  editModel(() => model);
  showToast(
    purpose === 'all' || holds === 'figures'
      ? 'The table is in the model. Undo takes it out again.'
      : `The moves under ${inSentence(model.cares[purpose])} were replaced. Undo brings the old ones back.`,
  );
}

function ImportReview({
  files,
  request,
}: {
  files: InputFile[];
  request: ImportRequest;
}): ReactNode {
  const model = useModel();
  const [chosen, setChosen] = useState<ImportOptions>({});
  const [chosenPurpose, setPurpose] = useState<Purpose | undefined>(request.care);
  const work = useImport(files, {
    model,
    scenario: request.scenario,
    purpose: chosenPurpose,
    options: chosen,
  });
  const { result: review, current, status } = work;
  const choose = (change: ImportOptions): void => setChosen((before) => ({ ...before, ...change }));
  const purpose = chosenPurpose ?? review?.purpose ?? 'new';
  const obstacle = review?.obstacle;
  const hasSheets = review !== undefined && review.sheets.length > 0;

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
      <Button
        variant="primary"
        disabled={!current?.result}
        onClick={() => current && apply(current)}
      >
        {actionOf(purpose, review, model)}
      </Button>
    </>
  );

  return (
    <Dialog title={TITLE} size={hasSheets ? 'lg' : 'md'} onClose={closeFileDialog} footer={footer}>
      <div className="space-y-4">
        <div className="flex min-h-7 flex-wrap items-center justify-between gap-x-4">
          <p className="wrap-anywhere text-muted">
            {formatList(
              files.map(({ name }) => name),
              3,
            )}
            . Nothing has changed yet.
          </p>
          {status === 'running' && (
            <Progress
              label="Reading"
              value={review ? undefined : work.progress}
              className={classes(review && 'appear-late')}
            />
          )}
        </div>
        {status === 'failed' && (
          <Notice tone="error">
            These files could not be read. If they are large, try them one at a time, or save just
            the table as CSV.
          </Notice>
        )}
        {review && (hasSheets || review.holds !== 'nothing') && (
          <Segmented<Purpose>
            label="Use it as"
            value={purpose}
            options={purposesOf(review, model)}
            onChange={setPurpose}
          />
        )}
        {obstacle && (
          <Notice
            tone={obstacle.kind === 'question' ? 'warning' : 'error'}
            className="wrap-anywhere"
            actions={
              obstacle.options.includes('transpose') && (
                <Button size="sm" onClick={() => choose({ transpose: !chosen.transpose })}>
                  Flip the table
                </Button>
              )
            }
          >
            <p role={obstacle.kind === 'question' ? 'status' : undefined}>{obstacle.message}</p>
          </Notice>
        )}
        {review && <ImportFields review={review} chosen={chosen} onChange={choose} />}
        {review && (
          <div
            className={classes(
              'grid gap-x-6 gap-y-4 *:min-w-0',
              hasSheets && review.result && 'lg:grid-cols-2',
            )}
          >
            {hasSheets && (
              <ImportSheets
                review={review}
                marks={chosen.range ?? []}
                onMark={(range) => choose({ range })}
              />
            )}
            {review.result && (
              <ImportPreview review={review} result={review.result} before={model} />
            )}
          </div>
        )}
      </div>
    </Dialog>
  );
}

const keys = new WeakMap<InputFile[], number>();
let opened = 0;

export function ImportDialog({ request }: { request: ImportRequest }): ReactNode {
  const { files } = request;
  if (!files) {
    return (
      <Dialog title={TITLE} onClose={closeFileDialog}>
        <ImportChooser />
      </Dialog>
    );
  }
  // Choices made for one set of files mean nothing for the next.
  return <ImportReview key={keyOf(files)} files={files} request={request} />;
}

function keyOf(files: InputFile[]): number | undefined {
  if (!keys.has(files)) keys.set(files, opened++);
  return keys.get(files);
}
