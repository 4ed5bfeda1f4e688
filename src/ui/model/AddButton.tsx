import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, type ButtonProps } from '../controls/Button.tsx';

/** The small way in to something that a simple model does without. */
export function AddButton(props: ButtonProps): ReactNode {
  return <Button variant="ghost" size="sm" icon={Plus} {...props} />;
}
