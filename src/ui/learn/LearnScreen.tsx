import type { ReactNode } from 'react';

export function LearnScreen(): ReactNode {
  return null;
}
