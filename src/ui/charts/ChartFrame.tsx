import { Download, Table2 } from 'lucide-react';
import { Suspense, useId, useRef, useState, type ReactNode } from 'react';
import type { Table } from '../../formats/plain/csv.ts';
import { IconButton } from '../controls/Button.tsx';
import { classes } from '../controls/classes.ts';
import { DataTable } from '../controls/DataTable.tsx';
import { downloadTable } from '../controls/download.ts';
import { Menu, MenuItem } from '../controls/Menu.tsx';
import { Legend, type LegendItem } from './Legend.tsx';

interface ChartFrameProps {
  /** Says what the chart shows. */
  title: string;
  subtitle?: ReactNode;
  legend?: readonly LegendItem[];
  /** The chart's numbers. Called only for the table view and the CSV file. */
  table: () => Table;
  /** In pixels. `auto` is for content that sizes itself. */
  height?: number | 'auto';
  actions?: ReactNode;
  stale?: boolean;
  className?: string;
  /** A Recharts chart, which may load lazily, or anything that holds an `<svg data-chart>`. */
  children: ReactNode;
}

export function ChartFrame(props: ChartFrameProps): ReactNode {
  const { title, subtitle, legend, table, height = 240, actions, stale, children } = props;
  const id = useId();
  const figure = useRef<HTMLElement>(null);
  const [asTable, setAsTable] = useState(false);
  const saveImage = async (format: 'svg' | 'png'): Promise<void> => {
    const { downloadChart } = await import('./chartImage.ts');
    if (figure.current) await downloadChart(figure.current, title, format);
  };

  return (
    <figure ref={figure} aria-labelledby={id} className={classes('min-w-0', props.className)}>
      <div className="mb-2 flex items-start justify-between gap-3">
        <div className="min-w-0">
          <p id={id} className="pt-1 font-semibold">
            {title}
          </p>
          {subtitle && <p className="text-xs text-muted">{subtitle}</p>}
        </div>
        <div className="-mr-1.5 flex shrink-0 items-center gap-0.5 print:hidden">
          {actions}
          <IconButton
            icon={Table2}
            size="sm"
            label="Show as a table"
            aria-pressed={asTable}
            onClick={() => setAsTable(!asTable)}
          />
          <Menu icon={Download} size="sm" label="Download">
            <MenuItem onSelect={() => downloadTable(title, table())}>Numbers as CSV</MenuItem>
            <MenuItem disabled={asTable} onSelect={() => saveImage('svg')}>
              Chart as SVG
            </MenuItem>
            <MenuItem disabled={asTable} onSelect={() => saveImage('png')}>
              Chart as PNG
            </MenuItem>
          </Menu>
        </div>
      </div>
      {asTable ? (
        <DataTable label={title} {...table()} maxHeight={height === 'auto' ? 420 : height + 24} />
      ) : (
        <div className={classes('space-y-2', stale && 'stale')}>
          <div style={{ height }}>
            <Suspense>{children}</Suspense>
          </div>
          {legend && <Legend items={legend} />}
        </div>
      )}
    </figure>
  );
}
