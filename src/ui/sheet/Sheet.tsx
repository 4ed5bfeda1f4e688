import { useId, type ReactNode } from 'react';
import { classes } from '../controls/classes.ts';
import { isIn, type Address } from './block.ts';
import { SheetCell, type CellContent } from './SheetCell.tsx';
import { useFormulaHelp, type Formulas } from './useFormulaHelp.tsx';
import type { SheetEvents, SheetModel } from './useSheetEvents.ts';

export interface SheetRow {
  heading: ReactNode;
  cells: CellContent[];
  /** A total, or buttons with a tab index of −1. */
  trailing?: ReactNode;
}

export interface SheetFault {
  text: string;
  /** Buttons that mend it. */
  actions?: ReactNode;
}

interface SheetProps extends Pick<SheetModel, 'enter' | 'place' | 'revert' | 'focus' | 'mostRows'> {
  label: string;
  corner: ReactNode;
  columns: ReactNode[];
  trailingColumn?: ReactNode;
  /** Keeps the trailing column in view while the others scroll. */
  pinTrailing?: boolean;
  rows: SheetRow[];
  faults: SheetFault[];
  marked?: Address;
  events: SheetEvents;
  formulas?: Formulas;
  className?: string;
}

const MOST_FAULTS = 3;
/** A longer sheet scrolls under its headings. */
const MOST_UNSCROLLED = 12;
/** Painting more inputs than this on every key is slow, so those out of sight are skipped. */
const MOST_PAINTED = 200;
/** A cell widens to this many characters for a formula. */
const LONGEST_SHOWN = 26;
const HEADING =
  'border-b border-line-strong px-1.5 pb-1.5 align-bottom text-xs leading-tight font-medium text-muted normal-nums';

export function Sheet(props: SheetProps): ReactNode {
  const { label, columns, trailingColumn, rows, marked, events } = props;
  const { typing, focused, block, pasteFault, onType } = events;
  const id = useId();
  const isLarge = rows.length * columns.length > MOST_PAINTED;
  const pinned =
    props.pinTrailing && 'sticky right-0 z-1 bg-surface shadow-[-1px_0_var(--color-line)]';
  const faults = pasteFault ? [{ text: pasteFault }, ...props.faults] : props.faults;
  const sourceAt = ({ row, column }: Address): string => {
    const cell: CellContent | undefined = rows[row]?.cells[column];
    return cell?.source ?? (cell?.invalid ? cell.text : '');
  };
  const help = useFormulaHelp(id, events, sourceAt, props.formulas);
  const handlers = events.handlers({
    ...props,
    rowCount: rows.length,
    columnCount: columns.length,
    copy: ({ row, column }) => rows[row].cells[column].exact ?? rows[row].cells[column].text,
  });

  return (
    <div className={classes('min-w-0', props.className)}>
      <div
        className={classes(
          'relative isolate overflow-auto',
          rows.length > MOST_UNSCROLLED && 'max-h-[75vh]',
        )}
      >
        <table
          role="grid"
          aria-label={label}
          aria-multiselectable
          className={classes(
            'w-full border-separate border-spacing-0',
            isLarge && '[&_input]:[content-visibility:auto]',
          )}
          onKeyDownCapture={help.onKeyDownCapture}
          {...handlers}
        >
          <thead className="sticky top-0 z-2 bg-surface">
            <tr>
              <th
                scope="col"
                className={classes(
                  HEADING,
                  'sticky left-0 z-1 w-px bg-surface pl-0 text-left whitespace-nowrap',
                )}
              >
                {props.corner}
              </th>
              {columns.map((column, at) => (
                <th
                  key={at}
                  scope="col"
                  style={{ width: `${100 / Math.max(2, columns.length)}%` }}
                  className={classes(
                    HEADING,
                    rows[0]?.cells[at].isText ? 'text-left' : 'pl-0 text-right',
                  )}
                >
                  {column}
                </th>
              ))}
              {trailingColumn && (
                <th
                  scope="col"
                  className={classes(
                    HEADING,
                    'pr-0 text-right',
                    columns.length > 1 && 'w-px',
                    pinned,
                  )}
                >
                  {trailingColumn}
                </th>
              )}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ heading, cells, trailing }, row) => (
              <tr key={row}>
                <th
                  scope="row"
                  className="sticky left-0 z-1 border-r border-b bg-surface pr-2 text-left text-[0.8125rem] font-medium normal-nums"
                >
                  {heading}
                </th>
                {cells.map((cell, column) => {
                  const isTyped = typing?.row === row && typing.column === column;
                  const isFocused = focused?.row === row && focused.column === column;
                  const shown = (isFocused && cell.source) || cell.text;
                  return (
                    <SheetCell
                      key={column}
                      {...cell}
                      row={row}
                      column={column}
                      text={isTyped ? typing.text : shown}
                      revealed={isFocused && cell.source !== undefined}
                      activeOption={isFocused ? help.activeOption : undefined}
                      typing={isTyped}
                      length={Math.min(
                        LONGEST_SHOWN,
                        isTyped ? Math.max(shown.length, typing.text.length) : shown.length,
                      )}
                      selected={block !== undefined && isIn(block, row, column)}
                      marked={marked?.row === row && marked.column === column}
                      describedBy={id}
                      onType={onType}
                    />
                  );
                })}
                {trailingColumn && (
                  <td
                    role="gridcell"
                    className={classes(
                      'border-b pl-2 text-right text-xs whitespace-nowrap text-muted',
                      pinned,
                    )}
                  >
                    {trailing}
                  </td>
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {help.popup}
      {faults.length > 0 && (
        <div
          id={id}
          role="alert"
          className="sticky bottom-2 z-2 mt-2 w-0 min-w-full space-y-1.5 rounded-lg bg-danger-soft px-3 py-2 text-[0.8125rem]"
        >
          {faults.slice(0, MOST_FAULTS).map(({ text, actions }: SheetFault, at) => (
            <div key={at} className="flex flex-wrap items-center gap-x-2 gap-y-1">
              <p className="min-w-0 text-danger">{text}</p>
              {actions}
            </div>
          ))}
          <p className="text-xs text-muted">
            {faults.length > MOST_FAULTS && `${faults.length - MOST_FAULTS} more. `}
            The plan keeps the last good values. Escape in the row brings them back.
          </p>
        </div>
      )}
    </div>
  );
}
