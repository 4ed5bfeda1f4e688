import { Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { priorityOf } from '../../analyze/plan/priority.ts';
import { capitalized, formatNumber, unitsOf } from '../../formats/display.ts';
import { addRule, clearRules, removeRule } from '../../model/edits/rules.ts';
import { CARES, type Care, type Model, type Rule } from '../../model/types.ts';
import { useResult } from '../../store/result.ts';
import { editModel } from '../../store/workspace.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { Disclosure } from '../controls/Disclosure.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { Select } from '../controls/Select.tsx';
import { Switch } from '../controls/Switch.tsx';
import { PriorityOrder } from '../plan/PriorityOrder.tsx';
import { editOrTell } from './editOrTell.ts';
import type { EditorProps } from './EditorLayout.tsx';

const RULES_PER_PAGE = 30;

function ruleText(model: Model, { state, action, from = 1, to }: Rule): string {
  const { period } = unitsOf(model);
  let when = `from ${period} ${from} ${to === undefined ? 'on' : `to ${to}`}`;
  if (from === to) when = `in ${period} ${from}`;
  if (from === 1 && to === undefined) when = 'throughout';
  const unused = from >= model.periods ? ' (after the plan ends)' : '';
  return `${state} gets ${action} care ${when}${unused}`;
}

function NewRule({ model }: { model: Model }): ReactNode {
  const last = model.periods - 1;
  const [draft, setDraft] = useState({
    state: 0,
    action: 'special' as Care,
    from: 1,
    to: Infinity,
  });
  const state = Math.min(draft.state, model.states.length - 1);
  const from = Math.min(draft.from, last);
  const to = Math.max(from, Math.min(draft.to, last));
  const period = { integer: true, max: last, className: 'w-20' };
  const add = (form: HTMLElement | null): void => {
    if (form?.querySelector('[aria-invalid=true]')) return;
    const rule = {
      state: model.states[state],
      action: draft.action,
      from,
      ...(to < last && { to }),
    };
    editOrTell((before) => addRule(before, rule));
  };
  return (
    <div role="group" aria-label="New rule" className="flex flex-wrap items-start gap-2">
      <Select
        label="Group"
        className="w-40"
        value={state}
        options={model.states.map((label, value) => ({ value, label }))}
        onChange={(value) => setDraft({ ...draft, state: value })}
      />
      <Select
        label="Must get"
        className="w-32"
        value={draft.action}
        options={CARES.map((value) => ({ value, label: `${capitalized(value)} care` }))}
        onChange={(action) => setDraft({ ...draft, action })}
      />
      <NumberField
        {...period}
        label="From"
        min={1}
        value={from}
        onChange={(value) => setDraft({ ...draft, from: value })}
      />
      <NumberField
        {...period}
        label="To"
        min={from}
        value={to}
        onChange={(value) => setDraft({ ...draft, to: value })}
      />
      <Button
        icon={Plus}
        className="mt-5.5"
        onClick={(event) => add(event.currentTarget.parentElement)}
      >
        Add the rule
      </Button>
    </div>
  );
}

function Priority(): ReactNode {
  const result = useResult((state) => state.result);
  const order = result ? priorityOf(result.model, result.problem).order : [];
  return (
    <PriorityOrder solvedOrder={order.flatMap((state) => result?.model.states[state] ?? [])} />
  );
}

export function RulesEditor({ model }: EditorProps): ReactNode {
  const { rules } = model;
  const [shown, setShown] = useState(RULES_PER_PAGE);
  return (
    <div className="space-y-5">
      <div className="max-w-2xl space-y-3">
        <NewRule model={model} />
        {rules.length > 0 && (
          <ul aria-label="Rules" className="border-t">
            {rules.slice(0, shown).map((rule, index) => (
              <li key={index} className="flex items-center justify-between gap-2 border-b py-0.5">
                <span className="min-w-0">{ruleText(model, rule)}</span>
                <IconButton
                  size="sm"
                  icon={Trash2}
                  label={`Remove the rule: ${ruleText(model, rule)}`}
                  onClick={() => editModel((before) => removeRule(before, index))}
                />
              </li>
            ))}
          </ul>
        )}
        {rules.length > 1 && (
          <div className="flex flex-wrap gap-2">
            {rules.length > shown && (
              <Button size="sm" onClick={() => setShown(2 * shown)}>
                Show more ({formatNumber(rules.length - shown)} left)
              </Button>
            )}
            <Button size="sm" onClick={() => editOrTell(clearRules, 'Removed every rule.')}>
              Remove all rules
            </Button>
          </div>
        )}
      </div>
      <div className="min-w-0 space-y-4">
        <Switch
          label="Never withdraw special care"
          hint="Once a group has it, the group keeps it to the end."
          checked={model.neverWithdraw}
          onChange={(neverWithdraw) => editModel((before) => ({ ...before, neverWithdraw }))}
        />
        <Disclosure
          title="Priority order"
          detail="A simple rule to compare the plan with. It never changes the plan."
        >
          <Priority />
        </Disclosure>
      </div>
    </div>
  );
}
