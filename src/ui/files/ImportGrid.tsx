import {
  Fragment,
  useEffect,
  useId,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from 'react';
import { formatCount } from '../../formats/numbers/display.ts';
import { areaBetween, holds, type Area } from '../../formats/tables/area.ts';
import { isUsed } from '../../formats/tables/options.ts';
import { columnName, isFigure } from '../../formats/tables/sheet.ts';
import type { BlockView, SheetView } from '../../formats/tables/sheetView.ts';
import { range } from '../../model/vectors.ts';
import { classes } from '../controls/classes.ts';
import { ARROW_STEPS, type Address } from '../sheet/block.ts';

interface ImportGridProps {
  sheet: SheetView;
  /** The cell that a message names. */
  fault?: Address;
  selection?: Area;
  onSelect: (area: Area) => void;
}

/** The number that ties a block on the sheet to its line in the list. */
export function BlockNumber({ block, number }: { block: BlockView; number: number }): ReactNode {
  return (
    <span
      aria-hidden
      className={classes(
        'inline-grid h-4 min-w-4 shrink-0 place-items-center rounded-sm px-0.5 text-[0.625rem] leading-none font-semibold',
        isUsed(block) ? 'bg-ink text-surface' : 'border border-line-strong bg-surface text-muted',
      )}
    >
      {number}
    </span>
  );
}

/** Lines along those sides of a cell that are sides of the area. */
function outline(
  area: Area | undefined,
  { row, column }: Address,
  color: string,
  width: number,
): string[] {
  if (!area || !holds(area, row, column)) return [];
  const sides = [
    row === area.top && `0 ${width}px`,
    row === area.bottom && `0 -${width}px`,
    column === area.left && `${width}px 0`,
    column === area.right && `-${width}px 0`,
  ];
  return sides.flatMap((offset) => (offset ? `inset ${offset} var(--color-${color})` : []));
}

function cellUnder({ target }: PointerEvent): Address | undefined {
  const { row, column } = (target as HTMLElement).closest('td')?.dataset ?? {};
  return row && column ? { row: Number(row), column: Number(column) } : undefined;
}

/** A sheet with its blocks marked. A range is selected by dragging, by two taps, or with Shift. */
export function ImportGrid({ sheet, fault, selection, onSelect }: ImportGridProps): ReactNode {
  const id = useId();
  const frame = useRef<HTMLDivElement>(null);
  const [{ anchor, cursor }, setEnds] = useState<{ anchor?: Address; cursor?: Address }>({});
  const idOf = (cell: Address): string => `${id}-${cell.row}-${cell.column}`;
  const shown = cursor ?? fault;
  const shownId = shown && idOf(shown);
  useEffect(() => {
    const [box, cell] = [frame.current, shownId && document.getElementById(shownId)];
    if (!box || !cell) return;
    // Only the sheet scrolls, so that the message above it stays in view.
    const within = (now: number, start: number, size: number, room: number): number =>
      Math.min(start - 40, Math.max(now, start + size - room));
    box.scrollTop = within(box.scrollTop, cell.offsetTop, cell.offsetHeight, box.clientHeight);
    box.scrollLeft = within(box.scrollLeft, cell.offsetLeft, cell.offsetWidth, box.clientWidth);
  }, [shownId]);

  const moveTo = (cell: Address | undefined, extend: boolean): void => {
    if (!cell) return;
    const from = (extend && anchor) || cell;
    setEnds({ anchor: from, cursor: cell });
    onSelect(areaBetween(from, cell));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = ARROW_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    const at = sheet.rows.findIndex(({ row }) => row === cursor?.row);
    const clamp = (value: number, length: number): number =>
      Math.max(0, Math.min(length - 1, value));
    const row = sheet.rows[cursor ? clamp(at + step[0], sheet.rows.length) : 0].row;
    moveTo(
      { row, column: cursor ? clamp(cursor.column + step[1], sheet.width) : 0 },
      event.shiftKey,
    );
  };
  const isOneCell =
    selection?.top === selection?.bottom &&
    selection?.left === selection?.right &&
    selection !== undefined;

  return (
    <div
      ref={frame}
      className="relative max-h-80 overflow-auto rounded-lg border has-focus-visible:outline-2 has-focus-visible:outline-focus"
    >
      <table
        role="grid"
        aria-label="The cells as they are"
        aria-multiselectable
        aria-activedescendant={cursor && idOf(cursor)}
        tabIndex={0}
        className="min-w-full cursor-cell border-separate border-spacing-0 text-xs outline-none select-none"
        onKeyDown={onKeyDown}
        onPointerDown={(event) =>
          event.pointerType !== 'touch' && moveTo(cellUnder(event), event.shiftKey)
        }
        onPointerOver={(event) =>
          event.pointerType !== 'touch' && event.buttons === 1 && moveTo(cellUnder(event), true)
        }
        // A finger that drags scrolls, so its second tap gives the other corner.
        onPointerUp={(event) =>
          event.pointerType === 'touch' && moveTo(cellUnder(event), isOneCell)
        }
      >
        <thead className="sticky top-0 z-10 bg-sunken text-muted">
          <tr className="*:border-r *:border-b *:px-1.5 *:py-0.5 *:font-medium">
            <th scope="col" className="w-0">
              <span className="sr-only">Row</span>
            </th>
            {range(sheet.width).map((column) => (
              <th key={column} scope="col">
                {columnName(column)}
              </th>
            ))}
            <td aria-hidden className="w-full border-r-0!" />
          </tr>
        </thead>
        <tbody>
          {sheet.rows.map(({ row, cells }, at) => {
            const hidden = (sheet.rows[at + 1]?.row ?? sheet.height) - row - 1;
            return (
              <Fragment key={row}>
                <tr className="*:h-6 *:border-r *:border-b *:px-1.5">
                  <th
                    scope="row"
                    className="sticky left-0 z-1 bg-sunken text-right font-medium text-muted"
                  >
                    {row + 1}
                  </th>
                  {cells.map((text, column) => {
                    const cell = { row, column };
                    const index = sheet.blocks.findIndex(({ area }) => holds(area, row, column));
                    const block: BlockView | undefined = sheet.blocks[index];
                    const isRead = block && isUsed(block);
                    const isSelected = selection !== undefined && holds(selection, row, column);
                    const isFault = fault?.row === row && fault.column === column;
                    const lines = [
                      ...outline(selection, cell, 'focus', 2),
                      ...outline(block?.area, cell, isRead ? 'ink' : 'line-strong', 1),
                    ];
                    return (
                      <td
                        key={column}
                        id={idOf(cell)}
                        role="gridcell"
                        aria-selected={isSelected}
                        data-row={row}
                        data-column={column}
                        title={text.length > 20 ? text : undefined}
                        style={{ boxShadow: lines.join() }}
                        className={classes(
                          'min-w-12',
                          // A title runs on over empty cells, as in a spreadsheet.
                          !block && !cells[column + 1] && text.length > 12
                            ? 'max-w-0 whitespace-nowrap'
                            : 'max-w-40 truncate',
                          isFigure(text) && 'text-right',
                          isFault
                            ? 'bg-danger-soft font-semibold text-danger'
                            : isSelected
                              ? 'bg-focus/12'
                              : isRead
                                ? 'bg-ink/4'
                                : 'text-muted',
                        )}
                      >
                        {block?.area.top === row && block.area.left === column && (
                          <span className="mr-1.5">
                            <BlockNumber block={block} number={index + 1} />
                          </span>
                        )}
                        {text}
                      </td>
                    );
                  })}
                </tr>
                {hidden > 0 && (
                  <tr>
                    <td
                      role="gridcell"
                      colSpan={sheet.width + 2}
                      className="border-b px-2 py-1 text-muted"
                    >
                      {formatCount(hidden, 'more row')}
                    </td>
                  </tr>
                )}
              </Fragment>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
