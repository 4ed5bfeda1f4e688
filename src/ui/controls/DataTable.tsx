import { useState, type ReactNode } from 'react';
import { formatNumber } from '../../formats/numbers/display.ts';
import { Button } from './Button.tsx';
import { classes } from './classes.ts';

const CELLS_PER_PAGE = 3000;

interface DataTableProps {
  label: string;
  columns: readonly ReactNode[];
  /** The first cell heads its row. Numbers are formatted, and null is a dash. */
  rows: readonly (readonly ReactNode[])[];
  /** How many leading columns are text. The rest align right. */
  textColumns?: number;
  /** The row to emphasise. */
  highlight?: number;
  maxHeight?: number;
}

export function DataTable(props: DataTableProps): ReactNode {
  const { label, columns, rows, textColumns = 1, highlight, maxHeight } = props;
  const [pages, setPages] = useState(1);
  const shown = pages * Math.ceil(CELLS_PER_PAGE / columns.length);
  const cellClass = (column: number): string =>
    classes('px-2.5 py-1.5', column < textColumns ? 'text-left' : 'text-right');
  const content = (cell: ReactNode): ReactNode =>
    typeof cell === 'number' ? formatNumber(cell) : (cell ?? '–');

  return (
    <div
      role="group"
      aria-label={label}
      tabIndex={0}
      className="scroll-cue relative overflow-auto"
      style={{ maxHeight }}
    >
      <table
        aria-label={label}
        className="w-full border-separate border-spacing-0 text-[0.8125rem]"
      >
        <thead
          className={classes(
            'text-xs text-muted',
            maxHeight !== undefined && 'sticky top-0 bg-surface',
          )}
        >
          <tr>
            {columns.map((column, at) => (
              <th
                key={at}
                scope="col"
                className={classes(
                  cellClass(at),
                  'border-b border-line-strong align-bottom font-medium',
                )}
              >
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, shown).map(([head, ...cells], row) => (
            <tr
              key={row}
              className={classes('*:border-b', row === highlight && 'bg-ink/4 font-semibold')}
            >
              <th scope="row" className={classes(cellClass(0), row !== highlight && 'font-medium')}>
                {content(head)}
              </th>
              {cells.map((cell, at) => (
                <td
                  key={at}
                  className={classes(
                    cellClass(at + 1),
                    at + 1 >= textColumns && 'whitespace-nowrap',
                  )}
                >
                  {content(cell)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > shown && (
        <Button size="sm" className="m-2" onClick={() => setPages(pages + 1)}>
          Show more ({formatNumber(rows.length - shown)} rows left)
        </Button>
      )}
    </div>
  );
}
