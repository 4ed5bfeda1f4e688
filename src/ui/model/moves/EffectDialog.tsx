import { useState, type ReactNode } from 'react';
import { capitalized, formatCount, unitsOf } from '../../../formats/numbers/display.ts';
import {
  adjusted,
  isCopy,
  MEASURES,
  moveKind,
  ownChances,
  setEffects,
} from '../../../model/edits/effects.ts';
import type { Move } from '../../../model/edits/places.ts';
import { careName } from '../../../wording/cares.ts';
import { moveName } from '../../../wording/places.ts';
import { DataTable } from '../../controls/DataTable.tsx';
import { Notice } from '../../controls/Notice.tsx';
import { Segmented } from '../../controls/Segmented.tsx';
import { Select } from '../../controls/Select.tsx';
import { Switch } from '../../controls/Switch.tsx';
import { shortNumber } from '../../sheet/block.ts';
import { AddButton } from '../AddButton.tsx';
import { EvidenceField } from '../cells/EvidenceField.tsx';
import { resultsOf } from '../cells/shownCell.ts';
import { EditDialog } from '../EditDialog.tsx';
import type { ShownEstimates } from '../useEstimates.ts';
import {
  anotherRatio,
  draftRatios,
  isActive,
  reranked,
  withMoveUnder,
  type Ratio,
} from './effectDraft.ts';
import { isMove, movesIn, useMoveSearch } from './useMoveSearch.tsx';

const RANKINGS = [
  { value: 'worth', label: 'Worth less' },
  { value: 'order', label: 'Further down the list' },
] as const;
type Ranking = (typeof RANKINGS)[number]['value'];

const NONE = -1;
const MEASURE_CHOICES = MEASURES.map((value) => ({ value, label: capitalized(value) }));

interface EffectDialogProps {
  estimates: ShownEstimates;
  care: number;
  onClose: () => void;
}

/** Describes a later care by ratios on the first care's chances, to which it stays linked. */
export function EffectDialog({ estimates, care, onClose }: EffectDialogProps): ReactNode {
  const { model, numbers } = estimates;
  const [first, later] = [numbers.cares[0], numbers.cares[care]];
  const moves = movesIn(numbers, [0]);
  const worthBy = (ranking: Ranking): number[] =>
    first.rewards.map((worth) => (ranking === 'worth' ? worth : 0));
  const [own] = useState(() =>
    ownChances(model, care)
      .filter((place) => place.to !== place.state && !isCopy(model, place))
      .map(({ state, to = 0 }) => ({ state, to })),
  );
  // A care that was typed out in full is being described afresh.
  const [keepsOwn, setKeepsOwn] = useState(own.length < moves.length);
  const [ranking, setRanking] = useState<Ranking>('worth');
  const [ratios, setRatios] = useState(() => {
    const free = moves.filter((move) => !keepsOwn || !own.some(isMove(move)));
    return draftRatios(model, care, free, worthBy(ranking));
  });
  const { shown, field, more } = useMoveSearch(model, moves);
  const update = (at: number, change: Partial<Ratio>): void =>
    setRatios((before) => before.with(at, { ...before[at], ...change }));
  const isAmbiguous = moves.some(
    (move) => moveKind(worthBy('worth'), move) !== moveKind(worthBy('order'), move),
  );

  const moveRow = (move: Move): ReactNode[] => {
    const name = moveName(model, move);
    const at = ratios.findIndex((ratio) => ratio.moves.some(isMove(move)));
    const chance = first.transitions[move.state][move.to];
    const isOwn = keepsOwn && own.some(isMove(move));
    let result = isOwn ? later.transitions[move.state][move.to] : chance;
    if (at !== NONE && isActive(ratios[at])) {
      [result = NaN] = resultsOf(
        estimates,
        adjusted(ratios[at].measure, chance, ratios[at].evidence.value),
      );
    }
    return [
      name,
      <Select
        key="ratio"
        label={`${name} counts as`}
        hideLabel
        className="w-24 sm:w-32"
        value={at}
        options={[
          ...ratios.map(({ short }, value) => ({ value, label: short })),
          { value: NONE, label: isOwn ? 'Its own' : 'No effect' },
        ]}
        onChange={(chosen) => setRatios(withMoveUnder(ratios, move, chosen))}
      />,
      <span key="result" className="flex flex-wrap justify-end gap-x-1">
        {shortNumber(chance, 6)}
        {result !== chance && (
          <strong className="font-semibold text-special">→ {shortNumber(result, 6)}</strong>
        )}
      </span>,
    ];
  };

  return (
    <EditDialog
      title={`The effect of ${careName(model, care)}`}
      action="Apply the effect"
      change={
        moves.length > 0
          ? (before) => setEffects(before, care, ratios.filter(isActive), keepsOwn)
          : undefined
      }
      onClose={onClose}
    >
      <p className="text-muted">
        Type each ratio as it is printed, such as 0.7 (0.55 to 0.9). 1 is no change. It acts on each{' '}
        {unitsOf(model).period}’s chance under {careName(model, 0)}, and follows when that changes.
      </p>
      <div className="grid items-end gap-3 sm:grid-cols-3">
        {ratios.map(({ label, evidence, measure }, at) => (
          <div key={at} className="grid items-end gap-1.5 max-sm:grid-cols-2">
            <EvidenceField
              label={label}
              value={evidence}
              onChange={(typed) => update(at, { evidence: typed })}
            />
            <Select
              label={`${label} is a`}
              hideLabel
              value={measure}
              options={MEASURE_CHOICES}
              onChange={(chosen) => update(at, { measure: chosen })}
            />
          </div>
        ))}
      </div>
      {own.length > 0 && (
        <Switch
          label={`Keep the ${formatCount(own.length, 'chance')} typed for ${careName(model, care)}`}
          hint="Except where a ratio acts."
          checked={keepsOwn}
          onChange={setKeepsOwn}
        />
      )}
      {isAmbiguous && (
        <Segmented<Ranking>
          label="A worse group is"
          value={ranking}
          options={RANKINGS}
          onChange={(chosen) => {
            setRanking(chosen);
            setRatios(reranked(ratios, worthBy(chosen)));
          }}
        />
      )}
      {field}
      {moves.length > 0 ? (
        <DataTable
          label="The moves that the ratios act on"
          textColumns={2}
          columns={['Move', 'Counts as', 'Chance']}
          rows={shown.map(moveRow)}
        />
      ) : (
        <Notice>Nobody moves under {careName(model, 0)} yet. Fill in that table first.</Notice>
      )}
      <div className="flex flex-wrap gap-2">
        {more}
        <AddButton onClick={() => setRatios([...ratios, anotherRatio(ratios)])}>
          Add a ratio for other moves
        </AddButton>
      </div>
    </EditDialog>
  );
}
