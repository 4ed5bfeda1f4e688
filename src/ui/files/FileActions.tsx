import type { ReactNode } from 'react';

export function FileActions({ children }: { children: ReactNode }): ReactNode {
  return children;
}
