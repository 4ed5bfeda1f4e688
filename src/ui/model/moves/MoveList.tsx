import { useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { eachValue, layersOf, type Move, type MoveField } from '../../../model/edits/places.ts';
import type { Model } from '../../../model/types.ts';
import { careName } from '../../../wording/cares.ts';
import { moveName } from '../../../wording/places.ts';
import { Button } from '../../controls/Button.tsx';
import { Select } from '../../controls/Select.tsx';
import { AddButton } from '../AddButton.tsx';
import { placeColumn } from '../cells/columns.ts';
import { ValueSheet } from '../cells/ValueSheet.tsx';
import type { ShownEstimates } from '../useEstimates.ts';
import { movesIn, useMoveSearch } from './useMoveSearch.tsx';

const WORDS: Record<MoveField, { label: string; add: string; title: string }> = {
  transitions: { label: 'Moves', add: 'Add a move', title: '' },
  moveRewards: {
    label: 'One-off worths',
    add: 'Add a one-off worth',
    title: 'One-off worth under ',
  },
  moveCosts: { label: 'One-off costs', add: 'Add a one-off cost', title: 'One-off cost under ' },
};

function givenMoves(model: Model, field: MoveField): Move[] {
  const moves: Move[] = [];
  for (const { estimates } of layersOf(model)) {
    if (estimates.cares.every((care) => care[field].length === 0)) continue;
    eachValue(estimates, (value, { field: own, state, to = 0 }) => {
      if (own === field && value !== 0) moves.push({ state, to });
    });
  }
  return moves;
}

interface MovePickerProps {
  model: Model;
  destinationsOf: (state: number) => number[];
  onPick: (move: Move) => void;
}

function MovePicker({ model, destinationsOf, onPick }: MovePickerProps): ReactNode {
  const [draft, setDraft] = useState<Partial<Move>>({});
  const names = [...model.states, model.absorbingState];
  const state = Math.min(draft.state ?? 0, model.states.length - 1);
  const destinations = destinationsOf(state);
  const to = destinations.find((other) => other === draft.to) ?? destinations[0];
  return (
    <div role="group" aria-label="New move" className="flex flex-wrap items-end gap-2">
      <Select
        label="From group"
        className="w-36"
        value={state}
        options={model.states.map((label, value) => ({ value, label }))}
        onChange={(value) => setDraft({ ...draft, state: value })}
      />
      <Select
        label="To group"
        className="w-36"
        value={to}
        options={destinations.map((value) => ({ value, label: names[value] }))}
        onChange={(value) => setDraft({ ...draft, to: value })}
      />
      <Button onClick={() => onPick({ state, to })}>Add</Button>
    </div>
  );
}

interface MoveListProps {
  estimates: ShownEstimates;
  field: MoveField;
  years?: number;
}

/** A row for each move that has a chance, or a one-off amount, and a column for each care. */
export function MoveList({ estimates, field, years }: MoveListProps): ReactNode {
  const { model, numbers } = estimates;
  const { label, add, title } = WORDS[field];
  const isChance = field === 'transitions';
  const width = model.states.length + 1;
  // A move that is added stays on the list while it holds nothing.
  const [added, setAdded] = useState({ states: model.states, moves: [] as Move[] });
  const [isPicking, setPicking] = useState(false);
  const kept = added.states === model.states ? added.moves : [];
  const keys = [...(isChance ? movesIn(numbers) : givenMoves(model, field)), ...kept].map(
    ({ state, to }) => state * width + to,
  );
  const moves = [...new Set(keys)]
    .sort((a, b) => a - b)
    .map((key) => ({ state: Math.floor(key / width), to: key % width }));
  const { shown, field: searchField, more, search } = useMoveSearch(model, moves);
  const destinationsOf = (state: number): number[] =>
    [...numbers.cares[0].transitions[state].keys()]
      .filter((to) => to !== state)
      .concat(isChance ? [] : state);
  const pick = (move: Move): void => {
    flushSync(() => {
      setAdded({ states: model.states, moves: [...kept, move] });
      setPicking(false);
      search(moveName(model, move));
    });
    const name = `${columnTitle(0)}: ${moveName(model, move)}`;
    const input = document.querySelector<HTMLInputElement>(
      `input[aria-label="${CSS.escape(name)}"]`,
    );
    input?.focus();
    input?.select();
  };
  const columnTitle = (care: number): string =>
    isChance ? model.cares[care] : title + careName(model, care);

  return (
    <div className="min-w-0 space-y-2">
      {searchField}
      {shown.length > 0 && (
        <ValueSheet
          key={estimates.scope}
          estimates={estimates}
          label={label}
          corner="Move"
          rowNames={shown.map((move) => moveName(model, move))}
          heading={(row) => (
            <span className="block w-max max-w-32 py-1 leading-tight sm:max-w-72">
              {moveName(model, shown[row])}
            </span>
          )}
          columns={model.cares.map((_, care) =>
            placeColumn(
              estimates,
              columnTitle(care),
              shown.map((move) => ({ field, care, ...move })),
              years,
            ),
          )}
        />
      )}
      {isPicking && <MovePicker model={model} destinationsOf={destinationsOf} onPick={pick} />}
      <div className="flex flex-wrap items-center gap-2">
        {more}
        <AddButton aria-expanded={isPicking} onClick={() => setPicking(!isPicking)}>
          {add}
        </AddButton>
        {!isChance && (isPicking || moves.length > 0) && (
          <span className="text-xs text-muted">
            Counted once for each person who makes the move, such as an admission.
          </span>
        )}
      </div>
    </div>
  );
}
