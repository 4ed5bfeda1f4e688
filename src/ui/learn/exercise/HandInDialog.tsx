import { useId, type ChangeEvent, type ReactNode } from 'react';
import { formatNumber } from '../../../formats/numbers/display.ts';
import { HAND_IN_LIMITS, handInLink, type HandIn } from '../../../formats/link/handIn.ts';
import { planFault } from '../../../wording/faults.ts';
import { Dialog } from '../../controls/Dialog.tsx';
import { Field } from '../../controls/Field.tsx';
import { Notice } from '../../controls/Notice.tsx';
import { CopyLink } from '../../files/CopyLink.tsx';
import { changeAttempt } from './attempts.ts';
import { useScored, type PosedExercise } from './useScored.ts';

interface HandInDialogProps {
  posed: PosedExercise;
  handIn: HandIn;
  onClose: () => void;
}

export function HandInDialog({ posed, handIn, onClose }: HandInDialogProps): ReactNode {
  const id = useId();
  const { model, problem } = posed;
  const { shown } = useScored(posed, handIn.strategy);
  const fault = shown && planFault(model, problem, shown.evaluation);
  const faultIn = (field: 'name' | 'words'): string | undefined => {
    const excess = handIn[field].length - HAND_IN_LIMITS[field];
    if (excess <= 0) return undefined;
    return `A link holds ${formatNumber(HAND_IN_LIMITS[field])} characters of this. Cut ${formatNumber(excess)}.`;
  };
  // The link follows every key, so that it never lacks the last words typed.
  const typed = (field: 'name' | 'words'): object => ({
    id: id + field,
    value: handIn[field],
    'aria-describedby': `${id + field}-note`,
    onChange: ({ target }: ChangeEvent<HTMLInputElement>) =>
      changeAttempt(model, { [field]: target.value }),
  });
  return (
    <Dialog title="Hand in" onClose={onClose}>
      <div className="space-y-3">
        {fault && <Notice tone="warning">This plan will get no score. {fault}</Notice>}
        <Field id={`${id}name`} label="Your name" error={faultIn('name')}>
          <input data-autofocus className="input w-full" autoComplete="name" {...typed('name')} />
        </Field>
        <Field id={`${id}words`} label="Why this plan?" error={faultIn('words')}>
          <textarea className="input h-auto w-full py-1.5" rows={4} {...typed('words')} />
        </Field>
        {!faultIn('name') && !faultIn('words') && (
          <CopyLink link={handInLink(location.origin + location.pathname, model, handIn)} />
        )}
        <p className="text-xs text-muted">
          Send this link to your teacher: nothing is uploaded. It holds your plan, your name and
          your words, and says that you have {handIn.sawSolution ? '' : 'not '}seen the solution.
        </p>
      </div>
    </Dialog>
  );
}
