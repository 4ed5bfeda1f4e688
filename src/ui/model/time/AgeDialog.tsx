import { useState, type ReactNode } from 'react';
import {
  evidenceOf,
  lifeTableOf,
  removeLifeTable,
  risingMoves,
} from '../../../model/edits/ageing.ts';
import { setLifeTable, setRise, type LifeTable } from '../../../model/edits/ageing.ts';
import type { Evidence } from '../../../model/edits/parameters.ts';
import type { Move } from '../../../model/edits/places.ts';
import type { Model } from '../../../model/types.ts';
import { ARRIVALS_AGE } from '../../../wording/doubts.ts';
import { moveName } from '../../../wording/places.ts';
import { Notice } from '../../controls/Notice.tsx';
import { Segmented } from '../../controls/Segmented.tsx';
import { AddButton } from '../AddButton.tsx';
import { EvidenceField } from '../cells/EvidenceField.tsx';
import { EditDialog } from '../EditDialog.tsx';
import { isMove, movesIn, useMoveSearch } from '../moves/useMoveSearch.tsx';
import type { ShownEstimates } from '../useEstimates.ts';
import { AgeCurve } from './AgeCurve.tsx';
import { LifeTableFields } from './LifeTableFields.tsx';

const USUAL_RISE = 0.03;
const USUAL_AGE = 65;

interface MoveChoiceProps {
  estimates: ShownEstimates;
  chosen: readonly Move[];
  onChange: (moves: Move[]) => void;
}

function MoveChoice({
  estimates: { model, numbers },
  chosen,
  onChange,
}: MoveChoiceProps): ReactNode {
  const isLeaving = ({ to }: Move): boolean => to === model.states.length;
  const [showsAll, setShowsAll] = useState(!chosen.every(isLeaving));
  const moves = movesIn(numbers, [0]);
  const { shown, field, more } = useMoveSearch(model, showsAll ? moves : moves.filter(isLeaving));
  return (
    <fieldset className="min-w-0 space-y-1.5">
      <legend className="text-[0.8125rem] font-medium">The chances that rise</legend>
      {field}
      <div className="grid gap-x-4 sm:grid-cols-2">
        {shown.map((move) => (
          <label key={moveName(model, move)} className="flex min-h-6 items-center gap-2">
            <input
              type="checkbox"
              className="accent-ink"
              checked={chosen.some(isMove(move))}
              onChange={({ target }) =>
                onChange(
                  target.checked
                    ? [...chosen, move]
                    : chosen.filter((other) => !isMove(move)(other)),
                )
              }
            />
            <span className="min-w-0">{moveName(model, move)}</span>
          </label>
        ))}
      </div>
      {more}
      {moves.length === 0 && <Notice>Nobody moves yet. Fill in the chances first.</Notice>}
      {!showsAll && !moves.every(isLeaving) && (
        <AddButton onClick={() => setShowsAll(true)}>Show the other moves</AddButton>
      )}
    </fieldset>
  );
}

export function AgeDialog({
  estimates,
  onClose,
}: {
  estimates: ShownEstimates;
  onClose: () => void;
}): ReactNode {
  const { model, numbers } = estimates;
  const leaving = model.states.map((_, state) => ({ state, to: model.states.length }));
  const [old] = useState(() => ({ rise: risingMoves(model), table: lifeTableOf(model) }));
  const [way, setWay] = useState<'rise' | 'table'>(old.table ? 'table' : 'rise');
  const [rate, setRate] = useState<Evidence>(evidenceOf(model, old.rise?.rate ?? USUAL_RISE));
  const [moves, setMoves] = useState(
    old.rise?.moves ??
      leaving.filter(({ state, to }) => !old.table && numbers.cares[0].transitions[state][to] > 0),
  );
  const [table, setTable] = useState<LifeTable>(
    old.table ?? {
      rows: [],
      holds: 'chances',
      startAge: USUAL_AGE,
      excess: leaving.map(() => ({ value: 1 })),
    },
  );
  const isRise = way === 'rise';
  const change = (before: Model): Model =>
    isRise ? setRise(before, moves, rate) : setLifeTable(before, table);
  const remove = (before: Model): Model =>
    isRise ? setRise(before, [], rate) : removeLifeTable(before);
  const isReady = (isRise ? moves : table.rows).length > 0;

  return (
    <EditDialog
      title="Let risks rise with age"
      action="Apply ageing"
      change={isReady ? change : undefined}
      other={old[way] && { action: 'Remove it', change: remove }}
      onClose={onClose}
    >
      <Segmented
        label="Ageing comes from"
        hideLabel
        value={way}
        options={[
          { value: 'rise', label: 'A yearly rise' },
          { value: 'table', label: 'A life table' },
        ]}
        hint={!isRise && `It replaces each group’s chance of ${model.absorbingState}.`}
        onChange={setWay}
      />
      {isRise ? (
        <>
          <EvidenceField
            label="Each year they rise by"
            hint="Of themselves: at 3%, a chance of 10% becomes 10.3%."
            className="max-w-80"
            percent
            value={rate}
            onChange={setRate}
          />
          <MoveChoice estimates={estimates} chosen={moves} onChange={setMoves} />
        </>
      ) : (
        <LifeTableFields
          model={model}
          table={table}
          onChange={(part) => setTable((before) => ({ ...before, ...part }))}
        />
      )}
      {isReady && <AgeCurve model={model} change={change} moves={isRise ? moves : leaving} />}
      {numbers.arrivals.some(Boolean) && <Notice>{ARRIVALS_AGE}</Notice>}
    </EditDialog>
  );
}
