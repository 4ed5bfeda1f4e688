import { useRef, useState, type ReactNode } from 'react';
import type { StateNames } from '../../analyze/expert/quantities.ts';
import type { InputError } from '../../model/inputError.ts';
import type { ExpertRule, Quantity } from '../../model/types.ts';
import { describeRule, RELATION_WORDS } from '../../wording/expertRules.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { TextField } from '../controls/TextField.tsx';
import { QuantityFields } from './QuantityFields.tsx';

interface RuleDialogProps {
  names: StateNames;
  /** Absent for a new rule. */
  rule?: ExpertRule;
  onSave: (rule: ExpertRule) => InputError | undefined;
  onClose: () => void;
}

const RELATIONS = (['<=', '=', '>='] as const).map((value) => ({
  value,
  label: RELATION_WORDS[value],
}));

function otherCare(quantity: Quantity): Quantity {
  return { ...quantity, care: quantity.care === 0 ? 1 : 0 };
}

export function RuleDialog({ names, rule: original, onSave, onClose }: RuleDialogProps): ReactNode {
  const starter = (kind: 'chance' | 'reward'): ExpertRule => {
    const reward: Quantity = { care: 0, state: names.states[0] };
    if (kind === 'reward') return { left: reward, relation: '>=', right: 0 };
    return { left: { ...reward, to: names.absorbingState }, relation: '<=', right: 0.2 };
  };
  const [rule, setRule] = useState(original ?? starter('chance'));
  const [error, setError] = useState<string>();
  const fields = useRef<HTMLDivElement>(null);
  const { left, right } = rule;
  const kind = left.to === undefined ? 'reward' : 'chance';
  const change = (part: Partial<ExpertRule>): void => setRule({ ...rule, ...part });
  const save = (): void => {
    // A number that could not be read has left the old one in the rule.
    const unread = fields.current?.querySelector<HTMLElement>('[aria-invalid=true]');
    if (unread) return unread.focus();
    const { label, ...unlabelled } = rule;
    const refusal = onSave(label ? rule : unlabelled);
    if (refusal) setError(refusal.message);
    else onClose();
  };

  return (
    <Dialog
      title={original ? 'Change the rule' : 'Add a rule'}
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button variant="primary" onClick={save}>
            Save rule
          </Button>
        </>
      }
    >
      <div ref={fields} className="space-y-4">
        <Segmented
          label="The rule is about"
          value={kind}
          options={[
            { value: 'chance', label: 'a chance' },
            { value: 'reward', label: 'a reward' },
          ]}
          onChange={(next) => change(starter(next))}
        />
        <QuantityFields names={names} value={left} onChange={(next) => change({ left: next })} />
        <div className="flex flex-wrap gap-x-6 gap-y-3">
          <Segmented
            label="It"
            value={rule.relation}
            options={RELATIONS}
            onChange={(relation) => change({ relation })}
          />
          <Segmented
            label="Compared with"
            value={typeof right === 'number' ? 'number' : 'quantity'}
            options={[
              { value: 'number', label: 'a number' },
              { value: 'quantity', label: `another ${kind}` },
            ]}
            onChange={(next) =>
              change({ right: next === 'number' ? starter(kind).right : otherCare(left) })
            }
          />
        </div>
        {typeof right === 'number' ? (
          <NumberField
            label="Number"
            className="w-48"
            value={right}
            {...(kind === 'chance' && { kind: 'probability', min: 0, max: 1 })}
            onChange={(next) => change({ right: next })}
          />
        ) : (
          <QuantityFields
            names={names}
            prefix="Second:"
            value={right}
            onChange={(next) => change({ right: next })}
          />
        )}
        <TextField
          label="Reason (optional)"
          hint="Rules with the same reason are listed together."
          value={rule.label ?? ''}
          onChange={(label) => change({ label: label.trim() })}
        />
        <Notice tone={error ? 'error' : 'info'}>{error ?? describeRule(names, rule)}</Notice>
      </div>
    </Dialog>
  );
}
