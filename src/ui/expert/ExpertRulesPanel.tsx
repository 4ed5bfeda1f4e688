import type { ReactNode } from 'react';

export function ExpertRulesPanel(): ReactNode {
  return null;
}
