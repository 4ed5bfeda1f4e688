import type { ReactNode } from 'react';

export function ModelMenu(): ReactNode {
  return null;
}
