import { Lock, Minus, Pencil, Plus } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { sum } from '../../model/vectors.ts';
import { careColor, onCareColor, stateColor } from '../theme/colors.ts';
import { careWords, partsOf, partText, sharesIn, wholeCare, type CareCell } from './careGrid.ts';
import { Swatch } from './Legend.tsx';

export type CellMark = 'rule' | 'overruled' | 'changed';

/** How much room a cell has: for a percentage, for an icon, or for colour alone. */
export type CellRoom = 'text' | 'icon' | 'color';

const MARK_WORDS: Record<CellMark, string> = {
  rule: ', fixed by a rule',
  overruled: ', overruled',
  changed: ', changed',
};

const ICON = { 'aria-hidden': true, size: 12, strokeWidth: 2.5, className: 'shrink-0' };

/** A tag in a narrow cell spills over this many cells of the same care. */
const TAG_SPILL = 3;

function iconOf(care: number, tag: string, mark: CellMark | undefined): ReactNode {
  if (mark === 'rule') return <Lock {...ICON} />;
  if (mark === 'overruled') return <Pencil {...ICON} />;
  if (tag) return null;
  if (mark === 'changed') return care > 0 ? <Plus {...ICON} /> : <Minus {...ICON} />;
  return care > 0 && <span className="plan-tick" />;
}

interface RowLook {
  name: string;
  periodName: string;
  cares: readonly string[];
  tags: readonly string[];
  room: CellRoom;
}

/** Bars along the foot of a cell with room for words, and up the whole of a narrower one. */
function split(shares: readonly number[], { tags, room }: RowLook): ReactNode {
  const parts = partsOf(shares).reverse();
  const names = parts.map(({ care }) => tags[care]);
  const words = parts.length > 1 ? names.join('+') : `${names[0]} ${partText(parts[0]?.share)}`;
  return (
    <>
      {room === 'text' && parts.length > 0 && words.trim()}
      <span className="plan-parts">
        {parts.map(({ care, share }) => (
          <span
            key={care}
            style={{ flexBasis: `${100 * share}%`, background: careColor(care, shares.length) }}
          />
        ))}
      </span>
    </>
  );
}

interface PlanGridRowProps extends RowLook {
  shortName: string;
  state: number;
  firstPeriod: number;
  cells: CareCell[];
  marks: (CellMark | undefined)[];
  /** The period of this row's tab stop, if it has the grid's. */
  focusable: number | undefined;
  selected: number | undefined;
}

function cellAt(props: PlanGridRowProps, at: number): ReactNode {
  const { name, periodName, cares, tags, room, cells, marks } = props;
  const period = props.firstPeriod + at;
  const shares = sharesIn(cells[at], cares.length);
  const [care, mark] = [wholeCare(shares), marks[at]];
  const tag = tags[care ?? 0];
  const label = `${name}, ${periodName} ${period + 1}: ${careWords(cares, shares)}${mark ? MARK_WORDS[mark] : ''}`;
  const isSameAt = (other: number): boolean => String(cells[other]) === String(cells[at]);
  const startsStretch = (): boolean => !isSameAt(at - 1) && isSameAt(at + TAG_SPILL - 1);
  return (
    <div
      key={at}
      role="gridcell"
      aria-label={label}
      aria-colindex={period + 2}
      title={label}
      tabIndex={props.focusable === period ? 0 : -1}
      data-period={period}
      data-share={care ?? sum(shares.map((share, index) => share * index))}
      data-split={(care === undefined && partsOf(shares).length > 0) || undefined}
      data-mark={mark}
      data-selected={props.selected === period || undefined}
      className="plan-cell"
      style={
        care === undefined
          ? undefined
          : { background: careColor(care, cares.length), color: onCareColor(care, cares.length) }
      }
    >
      {care === undefined && split(shares, props)}
      {care !== undefined && room !== 'color' && iconOf(care, tag, mark)}
      {room === 'color' ? tag && startsStretch() && <span className="plan-tag">{tag}</span> : tag}
    </div>
  );
}

function sameRow(before: PlanGridRowProps, after: PlanGridRowProps): boolean {
  return JSON.stringify(before) === JSON.stringify(after);
}

export const PlanGridRow = memo(function PlanGridRow(props: PlanGridRowProps): ReactNode {
  const { name, shortName, state, cells } = props;
  return (
    <div role="row" aria-rowindex={state + 2} data-state={state} className="plan-row">
      <div role="rowheader" title={name} aria-label={name} className="plan-label">
        <Swatch color={stateColor(state)} shape="dot" />
        <span className="truncate">{shortName}</span>
      </div>
      {cells.map((_, at) => cellAt(props, at))}
    </div>
  );
}, sameRow);
