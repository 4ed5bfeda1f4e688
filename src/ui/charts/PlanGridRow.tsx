import { Check, Lock, Minus, Pencil, Plus } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { formatPercent } from '../../formats/display.ts';
import { classes } from '../controls/classes.ts';
import { stateColor } from '../theme/colors.ts';
import { Swatch } from './Legend.tsx';

export type CellMark = 'rule' | 'overruled' | 'changed';

/** How much room a cell has: for a percentage, for an icon, or for colour alone. */
export type CellRoom = 'text' | 'icon' | 'color';

const MARK_WORDS: Record<CellMark, string> = {
  rule: ', fixed by a rule',
  overruled: ', overruled',
  changed: ', changed',
};

const ICON = { 'aria-hidden': true, size: 12, strokeWidth: 2.5 };

function iconOf(share: number, mark: CellMark | undefined): ReactNode {
  if (mark === 'rule') return <Lock {...ICON} />;
  if (mark === 'overruled') return <Pencil {...ICON} />;
  if (mark === 'changed') return share > 0 ? <Plus {...ICON} /> : <Minus {...ICON} />;
  return share === 1 && <Check {...ICON} />;
}

/** A part is never rounded to none or all. */
function partText(share: number): string {
  return share < 0.01 ? '<1%' : formatPercent(Math.min(share, 0.99), 0);
}

function careWords(share: number): string {
  if (share === 0) return 'regular care';
  return share === 1 ? 'special care' : `special care for ${partText(share)}`;
}

interface PlanCellProps {
  place: string;
  period: number;
  share: number;
  mark: CellMark | undefined;
  room: CellRoom;
  focusable: boolean;
  selected: boolean;
}

const PlanCell = memo(function PlanCell(props: PlanCellProps): ReactNode {
  const { place, period, share, mark, room, focusable, selected } = props;
  const partial = share > 0 && share < 1;
  const label = `${place} ${period + 1}: ${careWords(share)}${mark ? MARK_WORDS[mark] : ''}`;
  return (
    <div
      role="gridcell"
      aria-label={label}
      aria-colindex={period + 2}
      title={label}
      tabIndex={focusable ? 0 : -1}
      data-period={period}
      data-share={share}
      data-mark={mark}
      data-selected={selected || undefined}
      className={classes(
        'plan-cell',
        share === 1 ? 'bg-special text-on-special' : partial ? 'bg-special-soft' : 'bg-regular',
      )}
    >
      {room !== 'color' && !partial && iconOf(share, mark)}
      {partial && room === 'text' && partText(share)}
      {partial && (
        <span
          className="absolute bottom-0 left-0 bg-special"
          style={
            room === 'text'
              ? { width: `${100 * share}%`, height: 3 }
              : { width: '100%', height: `${100 * share}%` }
          }
        />
      )}
    </div>
  );
});

interface PlanGridRowProps {
  name: string;
  shortName: string;
  state: number;
  periodName: string;
  firstPeriod: number;
  shares: number[];
  marks: (CellMark | undefined)[];
  room: CellRoom;
  /** The period of this row's tab stop, if it has the grid's. */
  focusable: number | undefined;
  selected: number | undefined;
}

function sameRow(before: PlanGridRowProps, after: PlanGridRowProps): boolean {
  return (Object.keys(after) as (keyof PlanGridRowProps)[]).every(
    (key) => String(before[key]) === String(after[key]),
  );
}

export const PlanGridRow = memo(function PlanGridRow(props: PlanGridRowProps): ReactNode {
  const { name, shortName, state, periodName, firstPeriod, shares, marks, room } = props;
  return (
    <div role="row" data-state={state} className="plan-row">
      <div role="rowheader" title={name} aria-label={name} className="plan-label">
        <Swatch color={stateColor(state)} shape="dot" />
        <span className="truncate">{shortName}</span>
      </div>
      {shares.map((share, at) => (
        <PlanCell
          key={at}
          place={`${name}, ${periodName}`}
          period={firstPeriod + at}
          share={share}
          mark={marks[at]}
          room={room}
          focusable={props.focusable === firstPeriod + at}
          selected={props.selected === firstPeriod + at}
        />
      ))}
    </div>
  );
}, sameRow);
