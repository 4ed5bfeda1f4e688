import {
  useDeferredValue,
  useMemo,
  useRef,
  useState,
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { flushSync } from 'react-dom';
import { capitalized } from '../../formats/numbers/display.ts';
import type { Cell } from '../../model/edits/rules.ts';
import { USUAL_CARES } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { careTags } from '../../wording/cares.ts';
import { classes } from '../controls/classes.ts';
import { Select } from '../controls/Select.tsx';
import { looksSame, type CareCell, type CareGrid } from './careGrid.ts';
import { PlanGridRow, type CellMark, type CellRoom } from './PlanGridRow.tsx';
import { PlanPicture } from './PlanPicture.tsx';
import { shortNames } from './shortNames.ts';
import { useDrawingStage } from './useDrawingStage.ts';

interface PlanGridProps {
  label: string;
  states: readonly string[];
  /** Their names, from the least intensive. */
  cares?: readonly string[];
  strategy: CareGrid;
  periodName?: string;
  markOf?: (cell: Cell) => CellMark | undefined;
  /** Marks the cells that differ from this plan. */
  baseline?: CareGrid;
  /** Periods to flag as over capacity. */
  overPeriods?: readonly number[];
  selected?: Cell;
  /** A click, Enter or Space. */
  onActivate?: (cell: Cell) => void;
}

/** A larger plan is shown a page at a time, under a picture of all of it. */
const MOST_ROWS = 40;
const MOST_COLUMNS = 120;
const MOST_WHOLE_CELLS = 2400;
const PAGE_CELLS = 800;
/** A new grid gets about this many cells in a frame, which takes some tens of milliseconds. */
const STAGE_CELLS = 200;

const SIZES: Record<CellRoom, { least: string; gap: string }> = {
  text: { least: '1rem', gap: '3px' },
  icon: { least: '1.125rem', gap: '2px' },
  color: { least: '0.375rem', gap: '1px' },
};

function cellOf(target: EventTarget): Cell | undefined {
  const cell = (target as Element).closest<HTMLElement>('[role=gridcell]');
  if (!cell) return undefined;
  return { period: Number(cell.dataset.period), state: Number(cell.parentElement?.dataset.state) };
}

function moved({ period, state }: Cell, key: string): Cell | undefined {
  return {
    ArrowLeft: { period: period - 1, state },
    ArrowRight: { period: period + 1, state },
    ArrowUp: { period, state: state - 1 },
    ArrowDown: { period, state: state + 1 },
    Home: { period: 0, state },
    End: { period: Infinity, state },
  }[key];
}

/** The indices on the page that holds `at`. */
function pageOf(at: number, size: number, count: number): number[] {
  const first = at - (at % size);
  return range(Math.min(size, count - first)).map((step) => first + step);
}

interface PagerProps {
  label: string;
  noun: string;
  first: number;
  size: number;
  count: number;
  onChange: (first: number) => void;
}

function Pager({ label, noun, first, size, count, onChange }: PagerProps): ReactNode {
  if (count <= size) return null;
  const options = range(Math.ceil(count / size)).map((page) => ({
    value: page * size,
    label: `${noun} ${page * size + 1} to ${Math.min(count, (page + 1) * size)}`,
  }));
  return (
    <Select label={label} className="w-44" value={first} options={options} onChange={onChange} />
  );
}

/** A plan with states down and periods across. */
export function PlanGrid(props: PlanGridProps): ReactNode {
  const { label, states, strategy, baseline, overPeriods, selected, onActivate } = props;
  const { periodName = 'period', cares = USUAL_CARES } = props;
  const grid = useRef<HTMLDivElement>(null);
  const [wanted, setWanted] = useState<Cell>({ period: 0, state: 0 });
  const cursor = {
    period: Math.max(0, Math.min(wanted.period, strategy.length - 1)),
    state: Math.max(0, Math.min(wanted.state, states.length - 1)),
  };
  const rows = pageOf(cursor.state, MOST_ROWS, states.length);
  const isWhole = states.length * strategy.length <= MOST_WHOLE_CELLS;
  const tens = Math.floor(PAGE_CELLS / Math.min(MOST_ROWS, states.length) / 10);
  const pageSize = isWhole ? MOST_COLUMNS : Math.min(MOST_COLUMNS, 10 * tens);
  const periods = pageOf(cursor.period, pageSize, strategy.length);
  const [first] = periods;
  const isPaged = periods.length < strategy.length || rows.length < states.length;
  const stageRows = Math.ceil(STAGE_CELLS / periods.length);
  // A picture is enough for the first stage.
  const firstRows = isPaged ? 0 : stageRows;
  const [stages] = useState((rows.length - firstRows) / stageRows);
  const stage = useDrawingStage(stages);
  const drawnRows = stage < stages ? firstRows + stageRows * stage : rows.length;
  const cellsOf = (state: number): CareCell[] => periods.map((period) => strategy[period][state]);
  const hasShares = rows.some((state) => !cellsOf(state).every(Number.isInteger));
  const room =
    periods.length <= (hasShares ? 24 : 16) ? 'text' : periods.length <= 40 ? 'icon' : 'color';
  const labelEvery = room === 'color' ? 10 : 1;
  const tags = careTags(cares);
  const over = new Set(overPeriods);
  const markOf = (cell: Cell): CellMark | undefined => {
    const before = baseline?.[cell.period]?.[cell.state];
    const changed = before !== undefined && !looksSame(before, strategy[cell.period][cell.state]);
    return props.markOf?.(cell) ?? (changed ? 'changed' : undefined);
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const next = moved(cursor, event.key);
    if (next) {
      flushSync(() => setWanted(next));
      grid.current?.querySelector<HTMLElement>('[role=gridcell][tabindex="0"]')?.focus();
    } else if (onActivate && (event.key === 'Enter' || event.key === ' ')) onActivate(cursor);
    else return;
    event.preventDefault();
  };

  // The picture is for a paged plan and for downloads, so the grid need not wait for it.
  const pictured = useDeferredValue(
    useMemo(() => ({ states, cares, strategy }), [states, cares, strategy]),
  );
  const names = shortNames(states);
  const layout = {
    '--columns': periods.length,
    '--least': hasShares && room === 'text' ? (tags[1] ? '2.5rem' : '2.125rem') : SIZES[room].least,
    '--gap': SIZES[room].gap,
    '--row': states.length > 12 ? '1.125rem' : '1.75rem',
    '--label': `${Math.max(periodName.length, ...names.map((name) => name.length)) * 0.47 + 2}rem`,
  } as CSSProperties;

  return (
    <div className="space-y-3">
      <div hidden={!isPaged} className="max-w-3xl">
        <PlanPicture
          label={`${label}, in full`}
          states={pictured.states}
          cares={pictured.cares}
          strategy={pictured.strategy}
          periodName={capitalized(periodName)}
        />
      </div>
      {isPaged && (
        <div className="flex flex-wrap gap-3">
          <Pager
            label="In detail"
            noun={capitalized(periodName)}
            first={first}
            size={pageSize}
            count={strategy.length}
            onChange={(period) => setWanted({ ...cursor, period })}
          />
          <Pager
            label="Groups shown"
            noun="Group"
            first={rows[0]}
            size={MOST_ROWS}
            count={states.length}
            onChange={(state) => setWanted({ ...cursor, state })}
          />
        </div>
      )}
      <div
        ref={grid}
        role="grid"
        aria-label={label}
        aria-busy={drawnRows < rows.length}
        aria-readonly={!onActivate}
        aria-colcount={strategy.length + 1}
        aria-rowcount={states.length + 1}
        data-room={room}
        className="plan-grid scroll-cue"
        style={layout}
        onKeyDown={onKeyDown}
        onFocus={(event) => setWanted(cellOf(event.target) ?? cursor)}
        onClick={(event) => {
          const cell = cellOf(event.target);
          if (cell) onActivate?.(cell);
        }}
      >
        <div role="row" aria-rowindex={1} className="plan-row h-5! text-[0.6875rem] text-muted">
          <div role="columnheader" className="plan-label text-[0.6875rem]!">
            {capitalized(periodName)}
          </div>
          {periods.map((period) => (
            <div
              key={period}
              role="columnheader"
              className={classes(
                'relative flex items-center justify-center rounded-xs whitespace-nowrap tabular-nums',
                over.has(period) && 'border-b-2 border-danger font-bold text-danger',
              )}
            >
              <span
                className={classes(
                  period !== first && (period + 1) % labelEvery !== 0 && 'sr-only',
                )}
              >
                {period + 1}
              </span>
              {over.has(period) && <span className="sr-only">, over capacity</span>}
            </div>
          ))}
        </div>
        {rows.map((state, row) => (
          <PlanGridRow
            key={state}
            name={states[state]}
            cares={cares}
            tags={tags}
            shortName={names[state]}
            state={state}
            periodName={periodName}
            firstPeriod={first}
            cells={row < drawnRows ? cellsOf(state) : []}
            marks={periods.map((period) => markOf({ period, state }))}
            room={room}
            focusable={cursor.state === state ? cursor.period : undefined}
            selected={selected?.state === state ? selected.period : undefined}
          />
        ))}
      </div>
    </div>
  );
}
