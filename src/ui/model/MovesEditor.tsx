import { useEffect, useRef, useState, type ReactNode } from 'react';
import { capitalized, unitsOf } from '../../formats/display.ts';
import { CARES, type Care, type Model } from '../../model/types.ts';
import { Button } from '../controls/Button.tsx';
import { classes } from '../controls/classes.ts';
import { Segmented } from '../controls/Segmented.tsx';
import { StateDiagram, type DiagramSelection } from '../diagram/StateDiagram.tsx';
import { ImportTableButton } from '../files/ImportTableButton.tsx';
import type { EditorProps } from './EditorLayout.tsx';
import { MatrixEditor } from './MatrixEditor.tsx';
import type { MatrixView } from './matrixRow.ts';
import { RelativeRiskDialog } from './RelativeRiskDialog.tsx';
import { ScopePicker } from './ScopePicker.tsx';
import { UnitField } from './UnitField.tsx';

/** With more states than this the two tables stack, and the diagram stands beside them. */
const MOST_SIDE_BY_SIDE = 6;

function hintFor(model: Model, view: MatrixView): string {
  const kind = model.recipe?.kind;
  if (view === 'counts') {
    const effect =
      kind === 'noise'
        ? 'They will take over from “Give or take”.'
        : 'Small counts make the chances less certain.';
    return `How many ${unitsOf(model).people} made each move. ${effect}`;
  }
  const hint =
    'Type 0.2, 20% or 1/5, or paste a block. Staying takes the rest, unless you type # in another cell.';
  return kind ? hint : `${hint} For counts, change the kind of uncertainty first.`;
}

export function MovesEditor({ model, estimates, guided }: EditorProps): ReactNode {
  const { states, absorbingState, recipe } = model;
  const { dynamics, scope } = estimates;
  const [chosenView, setView] = useState<MatrixView>();
  const [care, setCare] = useState<Care>('regular');
  const [chosen, setSelected] = useState<DiagramSelection>();
  const [isFilling, setFilling] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const diagram = useRef<HTMLDivElement>(null);
  const view = recipe
    ? (chosenView ?? (recipe.kind === 'dirichlet' ? 'counts' : 'chances'))
    : 'chances';
  const selected = chosen && chosen.from < states.length ? chosen : undefined;
  const marked =
    selected?.to === undefined ? undefined : { row: selected.from, column: selected.to };
  const isFollowing =
    guided &&
    recipe &&
    String(dynamics.special.transitions) === String(dynamics.regular.transitions);
  const isLarge = states.length > MOST_SIDE_BY_SIDE;

  useEffect(() => {
    const node = diagram.current?.querySelector<HTMLElement>(`[data-node="${selected?.from}"]`);
    if (node) diagram.current?.scrollTo({ top: node.offsetTop - diagram.current.clientHeight / 2 });
  }, [selected?.from]);

  const selectInDiagram = ({ from, to }: DiagramSelection): void => {
    if (to === undefined)
      return setSelected(selected?.from === from && !marked ? undefined : { from });
    const cell = `[data-care=${care}] [data-row="${from}"][data-column="${to}"]`;
    const input = root.current?.querySelector<HTMLInputElement>(cell);
    input?.focus();
    input?.select();
  };

  return (
    <div
      ref={root}
      className="space-y-5"
      onBlur={(event) => {
        if (!event.currentTarget.contains(event.relatedTarget)) setSelected(undefined);
      }}
    >
      <div className="flex flex-wrap items-start gap-x-8 gap-y-3">
        <UnitField unit="period" className="w-52" />
        <ScopePicker model={model} estimates={estimates} />
        <Segmented
          label="Enter as"
          className="grow basis-72"
          value={view}
          options={[
            { value: 'chances', label: 'Chances' },
            { value: 'counts', label: 'Observed counts', disabled: !recipe },
          ]}

          hint={hintFor(model, view)}
          onChange={setView}
        />
      </div>
      <div
        className={classes(
          'grid items-start gap-x-8 gap-y-5',
          isLarge && 'xl:grid-cols-[minmax(0,1fr)_22rem]',
        )}
      >
        <div
          className={classes(
            'grid min-w-0 gap-x-8 gap-y-5',
            !isLarge && (states.length > 3 ? 'xl:grid-cols-2' : 'lg:grid-cols-2'),
          )}
        >
          {CARES.map((shown) => (
            <div
              key={shown}
              data-care={shown}
              className="row-span-2 grid min-w-0 grid-cols-1 grid-rows-subgrid gap-y-0"
            >
              <div className="mb-2 flex min-h-7 flex-wrap content-start items-center gap-x-1 gap-y-1">
                <h3
                  className={classes('grow font-semibold', shown === 'special' && 'text-special')}
                >
                  {capitalized(shown)} care
                  {shown === 'special' && (
                    <span className="ml-2 text-xs font-normal text-muted">
                      {isFollowing ? 'follows regular care for now' : 'differences are shaded'}
                    </span>
                  )}
                </h3>
                {shown === 'special' && (
                  <Button size="sm" onClick={() => setFilling(true)}>
                    From a relative risk
                  </Button>
                )}
                <ImportTableButton care={shown} scenario={scope} following={guided} />
              </div>
              <MatrixEditor
                key={scope}
                {...{ model, dynamics, scope, view, marked }}
                care={shown}
                following={guided}
                onFocus={({ row, column }) => {
                  setCare(shown);
                  setSelected({ from: row, to: column });
                }}
              />
            </div>
          ))}
        </div>
        <div className={classes('min-w-0', isLarge && 'xl:sticky xl:top-16')}>
          <div className="mb-1 flex flex-wrap items-center gap-x-4 gap-y-1">
            <Segmented
              label="Diagram of"
              hideLabel
              value={care}
              options={CARES.map((value) => ({ value, label: `${capitalized(value)} care` }))}
              onChange={setCare}
            />
            <p className="text-xs text-muted">
              Click a group to follow its moves, or an arrow to edit it.
            </p>
          </div>
          <div ref={diagram} className="relative max-h-[75vh] overflow-x-hidden overflow-y-auto">
            <StateDiagram
              {...{ states, absorbingState, selected }}
              transitions={dynamics[care].transitions}
              special={care === 'special'}
              onSelect={selectInDiagram}
            />
          </div>
        </div>
      </div>
      {isFilling && <RelativeRiskDialog scope={scope} onClose={() => setFilling(false)} />}
    </div>
  );
}
