import { Pencil, Plus } from 'lucide-react';
import { lazy, Suspense, useMemo, useState, type ReactNode } from 'react';
import { unitsOf } from '../../../formats/numbers/display.ts';
import { chancesChange } from '../../../model/doubts.ts';
import { lifeTableOf, risingMoves } from '../../../model/edits/ageing.ts';
import { addCare } from '../../../model/edits/cares.ts';
import { chanceAt } from '../../../model/edits/places.ts';
import { statementOf } from '../../../model/edits/statements.ts';
import { givenAt } from '../../../model/edits/values.ts';
import { LIMITS } from '../../../model/limits.ts';
import { isOneYear, periodYears } from '../../../model/time.ts';
import type { Model } from '../../../model/types.ts';
import { Segmented } from '../../controls/Segmented.tsx';
import { AddButton } from '../AddButton.tsx';
import { editOrTell } from '../editOrTell.ts';
import type { EditorProps } from '../EditorLayout.tsx';
import { ScopePicker } from '../ScopePicker.tsx';
import type { ShownEstimates } from '../useEstimates.ts';
import { CareHeading } from './CareHeading.tsx';
import { CaresDialog } from './CaresDialog.tsx';
import { EffectDialog } from './EffectDialog.tsx';
import type { MatrixView } from './matrixRow.ts';
import { MoveList } from './MoveList.tsx';
import { MoveTables } from './MoveTables.tsx';
import { movesIn } from './useMoveSearch.tsx';

const AgeDialog = lazy(async () => ({
  default: (await import('../time/AgeDialog.tsx')).AgeDialog,
}));

/** Past the first of these many states the list is the usual view, and past the second the only one. */
const USUAL_TABLE = 20;
const LARGEST_TABLE = 40;

function hintFor(model: Model, view: MatrixView, isList: boolean): string {
  const { people, period } = unitsOf(model);
  if (view === 'counts') {
    const effect =
      model.recipe?.kind === 'noise'
        ? 'They will take over from “Give or take”.'
        : 'Small counts make the chances less certain.';
    return `How many ${people} made each move. ${effect}`;
  }
  const rest = `Staying takes the rest${isList ? '' : ', unless you type # in another cell'}.`;
  if (view === 'yearly')
    return `Type or paste each chance for a year, and see it for a ${period}. ${rest}`;
  const yearly = (periodYears(model) ?? 1) === 1 ? '' : '“20% a year”, ';
  return `Type 0.2, 1/5, ${yearly}20% (15 to 25) or a formula after =, or paste a block. ${rest}`;
}

/** The periods that each of the first care's chances was given for. */
function spansOf({ model, numbers }: ShownEstimates): number[] {
  return movesIn(numbers, [0]).map(
    (move) => statementOf(model, givenAt(model, chanceAt(0, move)) ?? 0, 'chance').span,
  );
}

export function MovesEditor({ model, estimates }: EditorProps): ReactNode {
  const { states, cares, recipe } = model;
  const { period } = unitsOf(model);
  const spans = spansOf(estimates);
  const [chosenView, setView] = useState<MatrixView | undefined>(
    spans.length > 0 && spans.every((span) => isOneYear(model, span)) && periodYears(model) !== 1
      ? 'yearly'
      : undefined,
  );
  const hasYearly = (periodYears(model) ?? 1) !== 1;
  const [layout, setLayout] = useState<'table' | 'list'>();
  const [dialog, setDialog] = useState<{ kind: 'cares' | 'effect' | 'age'; care: number }>();
  const isList =
    states.length > LARGEST_TABLE || (states.length > USUAL_TABLE && layout !== 'table');
  const views = [
    { value: 'chances' as const, label: hasYearly ? `Chances in a ${period}` : 'Chances' },
    ...(hasYearly ? [{ value: 'yearly' as const, label: 'Chances in a year' }] : []),
    ...(isList ? [] : [{ value: 'counts' as const, label: 'Observed counts', disabled: !recipe }]),
  ];
  const wanted = chosenView ?? (recipe?.kind === 'dirichlet' ? 'counts' : 'chances');
  const view = views.some((one) => one.value === wanted && !('disabled' in one && one.disabled))
    ? wanted
    : 'chances';
  const close = (): void => setDialog(undefined);
  const ages = useMemo(
    () => chancesChange(model) && (lifeTableOf(model) ?? risingMoves(model)),
    [model],
  );

  const heading = (care: number): ReactNode => (
    <CareHeading
      key={care}
      {...{ estimates, care }}
      onRename={() => setDialog({ kind: 'cares', care })}
      onEffect={() => setDialog({ kind: 'effect', care })}
    />
  );
  const additions = (
    <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
      <AddButton
        disabled={cares.length >= LIMITS.cares}
        onClick={() => {
          editOrTell(addCare);
          setDialog({ kind: 'cares', care: cares.length });
        }}
      >
        Add a kind of care
      </AddButton>
      <AddButton icon={ages ? Pencil : Plus} onClick={() => setDialog({ kind: 'age', care: 0 })}>
        {ages ? 'Change ageing' : 'Add ageing'}
      </AddButton>
      {spans.filter((span) => span !== 1).length > 1 && (
        <p className="text-xs text-muted">
          Each chance is converted to a {period} by itself, which is approximate where a group has
          several moves.
        </p>
      )}
    </div>
  );

  return (
    <div className="space-y-5">
      <div className="flex flex-wrap items-start gap-x-8 gap-y-3">
        <ScopePicker estimates={estimates} />
        {states.length > USUAL_TABLE && states.length <= LARGEST_TABLE && (
          <Segmented
            label="Show as"
            value={isList ? 'list' : 'table'}
            options={[
              { value: 'list', label: 'A list' },
              { value: 'table', label: 'Tables' },
            ]}
            onChange={setLayout}
          />
        )}
        {views.length > 1 ? (
          <Segmented<MatrixView>
            label="Enter as"
            className="grow basis-72"
            value={view}
            options={views}
            hint={hintFor(model, view, isList)}
            onChange={setView}
          />
        ) : (
          <p className="basis-full text-xs text-muted">{hintFor(model, view, isList)}</p>
        )}
      </div>
      {isList ? (
        <div className="max-w-4xl space-y-3">
          <div>{cares.map((_, care) => heading(care))}</div>
          <MoveList
            estimates={estimates}
            field="transitions"
            years={view === 'yearly' ? 1 : undefined}
          />
          {additions}
        </div>
      ) : (
        <MoveTables {...{ estimates, view, heading }}>{additions}</MoveTables>
      )}
      {dialog?.kind === 'cares' && (
        <CaresDialog estimates={estimates} care={dialog.care} onClose={close} />
      )}
      {dialog?.kind === 'effect' && dialog.care < cares.length && (
        <EffectDialog estimates={estimates} care={dialog.care} onClose={close} />
      )}
      <Suspense>
        {dialog?.kind === 'age' && <AgeDialog estimates={estimates} onClose={close} />}
      </Suspense>
    </div>
  );
}
