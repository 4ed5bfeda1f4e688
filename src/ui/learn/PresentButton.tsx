import { Minimize2, Presentation } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../controls/Button.tsx';
import { setParams, usePresenting } from './address.ts';

export function PresentButton(): ReactNode {
  const presenting = usePresenting();
  return (
    <Button
      variant="ghost"
      collapse
      icon={presenting ? Minimize2 : Presentation}
      title={presenting ? 'Escape' : 'Large type, stepped with the arrow keys'}
      onClick={() => setParams({ present: presenting ? undefined : '' })}
    >
      {presenting ? 'Leave' : 'Present'}
    </Button>
  );
}
