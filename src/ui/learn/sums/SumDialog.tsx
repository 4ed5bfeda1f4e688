import { ArrowLeft } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { Sum } from '../../../analyze/course/sum.ts';
import { Button } from '../../controls/Button.tsx';
import { Dialog } from '../../controls/Dialog.tsx';
import { OpenSum, SumLine, Working } from './Worked.tsx';

/** Two more than on a slide, so that a pencil gets the slide's last digit. */
const DECIMALS = 4;

interface SumDialogProps {
  sum: Sum;
  onClose: () => void;
  /** The numbers that the sum on show starts from. */
  givens: (sum: Sum) => ReactNode;
}

/** A sum over the sums of its terms. Any of those opens in its place, down to the clinic's table. */
export function SumDialog({ sum: first, onClose, givens }: SumDialogProps): ReactNode {
  const [trail, setTrail] = useState([first]);
  const sum = trail[trail.length - 1];
  const inner = [...new Set(sum.terms)].filter((term) => typeof term === 'object');
  // The number that was clicked is gone, and the focus would go with it.
  const line = useRef<HTMLParagraphElement>(null);
  useEffect(() => line.current?.focus(), [sum]);

  return (
    <Dialog title={sum.name} onClose={onClose}>
      <OpenSum value={(next) => setTrail([...trail, next])}>
        <div className="space-y-3">
          <div>
            <p ref={line} tabIndex={-1} data-testid="sum" className="text-lg outline-none">
              <SumLine sum={sum} decimals={DECIMALS} isOpen />
            </p>
            <p className="text-muted">{sum.how}</p>
          </div>
          {inner.length > 0 && <Working lines={inner} decimals={DECIMALS} />}
          {trail.length > 1 && (
            <Button size="sm" icon={ArrowLeft} onClick={() => setTrail(trail.slice(0, -1))}>
              Back to {trail[trail.length - 2].name}
            </Button>
          )}
          {givens(sum)}
        </div>
      </OpenSum>
    </Dialog>
  );
}
