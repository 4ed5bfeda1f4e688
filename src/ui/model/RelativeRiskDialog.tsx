import { useState, type ReactNode } from 'react';
import { formatList } from '../../formats/display.ts';
import { applyRelativeRisks, type RelativeRisks, type Scope } from '../../model/edits/dynamics.ts';
import { editModel, useModel } from '../../store/workspace.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { NumberField } from '../controls/NumberField.tsx';

interface RelativeRiskDialogProps {
  scope: Scope;
  onClose: () => void;
}

export function RelativeRiskDialog({ scope, onClose }: RelativeRiskDialogProps): ReactNode {
  const { states, absorbingState } = useModel();
  const [risks, setRisks] = useState<RelativeRisks>({ worse: 1, absorbed: 1, better: 1 });
  const [fault, setFault] = useState<string>();
  const fields = [
    ['worse', 'Risk of getting worse', 'Any move to a group further down the list.'],
    ['absorbed', `Risk of ${absorbingState}`, undefined],
    ['better', 'Chance of getting better', 'Any move to a group further up the list.'],
  ] as const;
  const apply = (form: HTMLElement | null): void => {
    if (form?.querySelector('[aria-invalid=true]')) return;
    const refusal = editModel((model) => applyRelativeRisks(model, risks, scope));
    if (refusal) setFault(refusal.message);
    else onClose();
  };

  return (
    <Dialog
      title="Fill in special care from a relative risk"
      size="sm"
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button
            variant="primary"
            onClick={(event) => apply(event.currentTarget.closest('dialog'))}
          >
            Fill in special care
          </Button>
        </>
      }
    >
      <div className="space-y-3">
        <p className="text-muted">
          Special care multiplies each chance under regular care. 0.7 is 30% lower, and 1 is no
          change. From best to worst, your groups are {formatList(states, 6)}.
        </p>
        {fields.map(([key, label, hint]) => (
          <NumberField
            key={key}
            label={label}
            hint={hint}
            unit="× regular care"
            kind="probability"
            min={0}
            value={risks[key]}
            onChange={(value) => setRisks({ ...risks, [key]: value })}
          />
        ))}
        {fault && <Notice tone="error">{fault}</Notice>}
      </div>
    </Dialog>
  );
}
