import type { ReactNode } from 'react';

export function UncertaintyScreen(): ReactNode {
  return null;
}
