import { memo, type ReactNode } from 'react';
import { classes } from '../controls/classes.ts';

export interface CellContent {
  label: string;
  text: string;
  /** What a copy takes, where `text` is rounded. */
  exact?: string;
  invalid?: boolean;
  /** A computed cell follows the others. A changed one differs from regular care. */
  computed?: boolean;
  changed?: boolean;
  /** Small print under the number. */
  note?: string;
  isText?: boolean;
  placeholder?: string;
}

interface SheetCellProps extends CellContent {
  row: number;
  column: number;
  selected: boolean;
  marked: boolean;
  typing: boolean;
  /** Characters to make room for, so that no number is cut short. */
  length: number;
  describedBy: string;
  onType: (row: number, column: number, text: string) => void;
}

export const SheetCell = memo(function SheetCell(props: SheetCellProps): ReactNode {
  const { row, column, text, exact, invalid, computed, changed, note, selected, typing } = props;
  const fill = invalid ? 'bg-danger-soft' : changed ? 'bg-special-soft' : computed && 'bg-page';
  return (
    <td
      role="gridcell"
      aria-selected={selected}
      className={classes(
        'border-r border-b p-0',
        note && 'relative',
        selected ? 'bg-focus/15' : fill,
      )}
    >
      <input
        size={1}
        data-row={row}
        data-column={column}
        data-typing={typing || undefined}
        aria-label={props.label}
        aria-invalid={invalid}
        aria-describedby={invalid ? props.describedBy : undefined}
        title={exact === text ? undefined : exact}
        autoComplete="off"
        spellCheck={false}
        placeholder={props.placeholder}
        className={classes(
          'block h-9 w-full scroll-mt-16 scroll-mr-12 scroll-mb-20 scroll-ml-36 px-1.5 text-[0.8125rem] -outline-offset-2 placeholder:text-muted',
          props.isText ? 'min-w-22 font-medium normal-nums sm:min-w-44' : 'pl-0 text-right',
          note && 'pb-3',
          computed && 'underline decoration-line-strong decoration-dotted underline-offset-2',
          invalid ? 'text-danger' : text === '0' && 'text-muted',
          props.marked && 'outline-2 outline-ink focus-visible:outline-focus',
        )}
        style={
          props.isText ? undefined : { minWidth: `max(3.375rem, ${props.length}ch + 0.375rem)` }
        }
        value={text}
        onChange={(event) => props.onType(row, column, event.target.value)}
      />
      {note && (
        <span
          className={classes(
            'pointer-events-none absolute right-1.5 bottom-0.5 text-[0.625rem] leading-3',
            changed && !selected ? 'text-special' : 'text-muted',
          )}
        >
          {note}
        </span>
      )}
    </td>
  );
});
