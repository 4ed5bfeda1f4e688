import type { ReactNode } from 'react';

export function NewModelItems(): ReactNode {
  return null;
}
