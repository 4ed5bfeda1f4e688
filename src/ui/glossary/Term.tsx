import type { ReactNode } from 'react';

export function Term({ children }: { id: string; children: ReactNode }): ReactNode {
  return children;
}
