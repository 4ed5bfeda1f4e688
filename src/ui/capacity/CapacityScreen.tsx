import type { ReactNode } from 'react';

export function CapacityScreen(): ReactNode {
  return null;
}
