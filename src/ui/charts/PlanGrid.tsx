import { useRef, useState, type CSSProperties, type KeyboardEvent, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { capitalized } from '../../formats/display.ts';
import type { Cell } from '../../model/edits/rules.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { classes } from '../controls/classes.ts';
import { Select } from '../controls/Select.tsx';
import { PlanGridRow, type CellMark, type CellRoom } from './PlanGridRow.tsx';
import { PlanPicture } from './PlanPicture.tsx';
import { shortNames } from './shortNames.ts';

interface PlanGridProps {
  label: string;
  states: readonly string[];
  /** 0 or 1 per cell, or shares in between. */
  strategy: Strategy;
  periodName?: string;
  markOf?: (cell: Cell) => CellMark | undefined;
  /** Marks the cells that differ from this plan. */
  baseline?: Strategy;
  /** Periods to flag as over capacity. */
  overPeriods?: readonly number[];
  selected?: Cell;
  /** A click, Enter or Space. */
  onActivate?: (cell: Cell) => void;
}

/** A longer plan is shown a page at a time, under a picture of all of it. */
const PAGE = 120;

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

/** A plan with states down and periods across. */
export function PlanGrid(props: PlanGridProps): ReactNode {
  const { label, states, strategy, baseline, overPeriods, selected, onActivate } = props;
  const { periodName = 'period' } = props;
  const grid = useRef<HTMLDivElement>(null);
  const [wanted, setWanted] = useState<Cell>({ period: 0, state: 0 });
  const cursor = {
    period: Math.max(0, Math.min(wanted.period, strategy.length - 1)),
    state: Math.max(0, Math.min(wanted.state, states.length - 1)),
  };
  const first = cursor.period - (cursor.period % PAGE);
  const periods = range(Math.min(PAGE, strategy.length - first)).map((at) => first + at);
  const room = periods.length <= 16 ? 'text' : periods.length <= 40 ? 'icon' : 'color';
  const labelEvery = room === 'color' ? 10 : 1;
  const hasShares = room === 'text' && strategy.some((policy) => policy.some((s) => s % 1 !== 0));
  const over = new Set(overPeriods);
  const markOf = (cell: Cell): CellMark | undefined => {
    const before = baseline?.[cell.period]?.[cell.state];
    const changed = before !== undefined && before !== strategy[cell.period][cell.state];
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

  const names = shortNames(states);
  const layout = {
    '--columns': periods.length,
    '--least': hasShares ? '2.125rem' : SIZES[room].least,
    '--gap': SIZES[room].gap,
    '--row': states.length > 12 ? '1.125rem' : '1.75rem',
    '--label': `${Math.max(periodName.length, ...names.map((name) => name.length)) * 0.47 + 2}rem`,
  } as CSSProperties;

  return (
    <div className="space-y-3">
      <div hidden={strategy.length <= PAGE} className="max-w-3xl">
        <PlanPicture
          label={`${label}, in full`}
          states={states}
          strategy={strategy}
          periodName={capitalized(periodName)}
        />
      </div>
      {strategy.length > PAGE && (
        <Select
          label="In detail"
          className="w-56"
          value={first}
          options={range(Math.ceil(strategy.length / PAGE)).map((page) => ({
            value: page * PAGE,
            label: `${capitalized(periodName)} ${page * PAGE + 1} to ${Math.min(strategy.length, (page + 1) * PAGE)}`,
          }))}
          onChange={(period) => setWanted({ ...cursor, period })}
        />
      )}
      <div
        ref={grid}
        role="grid"
        aria-label={label}
        aria-readonly={!onActivate}
        aria-colcount={strategy.length + 1}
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
        <div role="row" className="plan-row h-5! text-[0.6875rem] text-muted">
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
        {states.map((name, state) => (
          <PlanGridRow
            key={state}
            name={name}
            shortName={names[state]}
            state={state}
            periodName={periodName}
            firstPeriod={first}
            shares={periods.map((period) => strategy[period][state])}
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
