import type { ComponentProps, ReactNode } from 'react';
import { DataTable } from '../../controls/DataTable.tsx';

/** A table that shares a slide with a figure. */
export function CompactTable(props: ComponentProps<typeof DataTable>): ReactNode {
  return (
    <div className="min-w-0 [&_td]:px-1 [&_td]:py-0.5 [&_th]:px-1 [&_th]:py-0.5">
      <DataTable {...props} />
    </div>
  );
}
