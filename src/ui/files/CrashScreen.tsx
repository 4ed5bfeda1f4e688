import type { ReactNode } from 'react';

export function CrashScreen({ error }: { error: unknown }): ReactNode {
  return <p role="alert">{String(error)}</p>;
}
