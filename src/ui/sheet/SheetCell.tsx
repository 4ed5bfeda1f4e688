import { memo, useLayoutEffect, useRef, type ReactNode } from 'react';
import { classes } from '../controls/classes.ts';
import { Sparkline } from './Sparkline.tsx';

export interface CellContent {
  label: string;
  text: string;
  /** What a copy takes, where `text` is rounded. */
  exact?: string;
  /** What the cell holds, such as a formula. It shows while the cell has the focus. */
  source?: string;
  /** Its value in each period, if that varies. */
  series?: readonly number[];
  /** It is inherited from the first care. */
  quiet?: boolean;
  invalid?: boolean;
  /** A computed cell follows the others. A changed one differs from the first care's. */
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
  revealed: boolean;
  activeOption: string | undefined;
  /** Characters to make room for, so that no number is cut short. */
  length: number;
  describedBy: string;
  onType: (row: number, column: number, text: string, caret: number) => void;
}

export const SheetCell = memo(function SheetCell(props: SheetCellProps): ReactNode {
  const { row, column, text, exact, invalid, computed, changed, note, selected, typing } = props;
  const { revealed, series, activeOption } = props;
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (revealed) input.current?.select();
  }, [revealed]);
  useLayoutEffect(() => {
    // A cell that has widened may reach under a pinned column.
    if (revealed || typing) input.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [revealed, typing, props.length]);
  const hasFoot = note !== undefined || series !== undefined;
  const footWidth = 0.6 + 0.31 * Math.min(14, note?.length ?? 0) + (series ? 1.5 : 0);
  const fill = invalid ? 'bg-danger-soft' : changed ? 'bg-special-soft' : computed && 'bg-page';
  return (
    <td
      role="gridcell"
      aria-selected={selected}
      className={classes(
        'border-r border-b p-0',
        hasFoot && 'relative',
        selected ? 'bg-focus/15' : fill,
      )}
    >
      <input
        ref={input}
        size={1}
        data-row={row}
        data-column={column}
        data-typing={typing || undefined}
        aria-label={props.label}
        aria-invalid={invalid}
        aria-describedby={invalid ? props.describedBy : undefined}
        aria-controls={activeOption && `${props.describedBy}-names`}
        aria-activedescendant={activeOption}
        title={exact === text ? undefined : exact}
        autoComplete="off"
        spellCheck={false}
        placeholder={props.placeholder}
        className={classes(
          'block h-9 w-full scroll-mt-16 scroll-mr-12 scroll-mb-20 scroll-ml-36 px-1.5 text-[0.8125rem] -outline-offset-2 placeholder:text-muted',
          props.isText ? 'min-w-22 font-medium normal-nums sm:min-w-44' : 'pl-0 text-right',
          hasFoot && 'pb-3',
          computed && 'underline decoration-line-strong decoration-dotted underline-offset-2',
          invalid ? 'text-danger' : (text === '0' || props.quiet) && !typing && 'text-muted',
          props.marked && 'outline-2 outline-ink focus-visible:outline-focus',
        )}
        style={
          props.isText
            ? undefined
            : {
                minWidth: `max(3.375rem, min(${props.length}ch + 0.375rem, 40vw), ${footWidth}rem)`,
              }
        }
        value={text}
        onChange={(event) =>
          props.onType(row, column, event.target.value, event.target.selectionStart ?? 0)
        }
      />
      {hasFoot && (
        <span
          className={classes(
            'pointer-events-none absolute right-1.5 bottom-0.5 left-1 flex items-center justify-end gap-1 text-[0.625rem] leading-3',
            changed && !selected ? 'text-special' : 'text-muted',
          )}
        >
          {series && <Sparkline values={series} />}
          <span className="truncate">{note}</span>
        </span>
      )}
    </td>
  );
});
