import type { ReactNode } from 'react';

/** A row of key figures. */
export function Stats({ children }: { children: ReactNode }): ReactNode {
  return <dl className="flex flex-wrap gap-x-8 gap-y-3">{children}</dl>;
}

interface StatProps {
  label: ReactNode;
  detail?: ReactNode;
  children: ReactNode;
}

export function Stat({ label, detail, children }: StatProps): ReactNode {
  return (
    <div className="min-w-0">
      <dt className="text-xs text-muted">{label}</dt>
      <dd className="text-lg font-semibold tracking-tight">{children}</dd>
      {detail && <dd className="text-xs text-muted">{detail}</dd>}
    </div>
  );
}
