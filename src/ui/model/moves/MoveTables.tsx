import { useRef, useState, type ReactNode } from 'react';
import { classes } from '../../controls/classes.ts';
import type { DiagramSelection } from '../../diagram/StateDiagram.tsx';
import type { ShownEstimates } from '../useEstimates.ts';
import { MatrixEditor } from './MatrixEditor.tsx';
import type { MatrixView } from './matrixRow.ts';
import { MovesDiagram } from './MovesDiagram.tsx';

/** With more states than this the tables stack, and the diagram stands beside them. */
const MOST_SIDE_BY_SIDE = 6;

interface MoveTablesProps {
  estimates: ShownEstimates;
  view: MatrixView;
  heading: (care: number) => ReactNode;
  /** Goes between the tables and the diagram. */
  children: ReactNode;
}

/** A table of chances for each care, and the diagram that goes with them. */
export function MoveTables({ estimates, view, heading, children }: MoveTablesProps): ReactNode {
  const { states, cares } = estimates.model;
  const [chosenCare, setCare] = useState(0);
  const [chosen, setSelected] = useState<DiagramSelection>();
  const root = useRef<HTMLDivElement>(null);
  const care = Math.min(chosenCare, cares.length - 1);
  const selected = chosen && chosen.from < states.length ? chosen : undefined;
  const marked =
    selected?.to === undefined ? undefined : { row: selected.from, column: selected.to };
  const isLarge = states.length > MOST_SIDE_BY_SIDE;

  const selectInDiagram = ({ from, to }: DiagramSelection): void => {
    if (to === undefined)
      return setSelected(selected?.from === from && !marked ? undefined : { from });
    const cell = `[data-care="${care}"] [data-row="${from}"][data-column="${to}"]`;
    const input = root.current?.querySelector<HTMLInputElement>(cell);
    input?.focus();
    input?.select();
  };

  const diagram = (
    <MovesDiagram {...{ estimates, care, selected }} onCare={setCare} onSelect={selectInDiagram} />
  );
  // Three small tables leave a gap that the diagram fits into.
  const fillsGap = cares.length === 3 && states.length <= 3;

  return (
    <div
      ref={root}
      className={classes(
        'grid items-start gap-x-8 gap-y-5',
        isLarge && 'xl:grid-cols-[minmax(0,1fr)_22rem]',
      )}
      onBlur={(event) => {
        if (!event.currentTarget.contains(event.relatedTarget)) setSelected(undefined);
      }}
    >
      <div className="min-w-0 space-y-3">
        <div
          className={classes(
            'grid gap-x-8 gap-y-5',
            fillsGap && 'lg:grid-rows-[auto_auto_auto_1fr]',
            !isLarge && (states.length > 3 ? 'xl:grid-cols-2' : 'lg:grid-cols-2'),
          )}
        >
          {cares.map((_, shown) => (
            <div
              key={shown}
              data-care={shown}
              className="row-span-2 grid min-w-0 grid-cols-1 grid-rows-subgrid gap-y-0"
            >
              {heading(shown)}
              <MatrixEditor
                key={estimates.scope}
                {...{ estimates, view, marked }}
                care={shown}
                onFocus={({ row, column }) => {
                  setCare(shown);
                  setSelected({ from: row, to: column });
                }}
              />
            </div>
          ))}
          {fillsGap && <div className="row-span-2 min-w-0">{diagram}</div>}
        </div>
        {children}
      </div>
      {!fillsGap && (
        <div className={classes('min-w-0', isLarge && 'xl:sticky xl:top-16')}>{diagram}</div>
      )}
    </div>
  );
}
