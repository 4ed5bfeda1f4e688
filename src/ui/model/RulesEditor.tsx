import { Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { formatNumber, unitsOf } from '../../formats/numbers/display.ts';
import { addRule, clearRules, removeRule } from '../../model/edits/rules.ts';
import type { Model, Rule } from '../../model/types.ts';
import { useResult } from '../../store/result.ts';
import { useTask } from '../../store/useTask.ts';
import { editModel } from '../../store/workspace.ts';
import { careName } from '../../wording/cares.ts';
import { allowedText } from '../../wording/names.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { Disclosure } from '../controls/Disclosure.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { Select } from '../controls/Select.tsx';
import { Switch } from '../controls/Switch.tsx';
import { PriorityOrder } from './PriorityOrder.tsx';
import { editOrTell } from './editOrTell.ts';
import type { EditorProps } from './EditorLayout.tsx';

const RULES_PER_PAGE = 30;

function ruleText(model: Model, { state, cares, from = 1, to }: Rule): string {
  const { period } = unitsOf(model);
  let when = `from ${period} ${from} ${to === undefined ? 'on' : `to ${to}`}`;
  if (from === to) when = `in ${period} ${from}`;
  if (from === 1 && to === undefined) when = 'throughout';
  const unused = from >= model.periods ? ' (after the plan ends)' : '';
  return `${state} gets ${allowedText(model, cares)} ${when}${unused}`;
}

interface CareChoiceProps {
  model: Model;
  cares: number[];
  onChange: (cares: number[]) => void;
}

function CareChoice({ model, cares, onChange }: CareChoiceProps): ReactNode {
  const options = model.cares.map((label, value) => ({ value, label }));
  if (options.length === 2) {
    return (
      <Select
        label="Must get"
        className="w-36"
        value={cares[0]}
        options={options}
        onChange={(care) => onChange([care])}
      />
    );
  }
  const toggle = (care: number): void =>
    onChange([...model.cares.keys()].filter((other) => cares.includes(other) !== (other === care)));
  return (
    <fieldset className="min-w-0 px-1">
      <legend className="mb-1 text-[0.8125rem] font-medium">May get only</legend>
      <div className="flex flex-wrap gap-x-3">
        {options.map(({ value, label }) => (
          <label key={value} className="flex min-h-8 items-center gap-1.5">
            <input
              type="checkbox"
              className="accent-ink"
              checked={cares.includes(value)}
              onChange={() => toggle(value)}
            />
            {label}
          </label>
        ))}
      </div>
    </fieldset>
  );
}

function NewRule({ model }: { model: Model }): ReactNode {
  const last = model.periods - 1;
  const [draft, setDraft] = useState({
    state: 0,
    cares: [1],
    from: 1,
    to: Infinity,
  });
  const state = Math.min(draft.state, model.states.length - 1);
  const cares = draft.cares.filter((care) => care < model.cares.length);
  const from = Math.min(draft.from, last);
  const to = Math.max(from, Math.min(draft.to, last));
  const period = { integer: true, max: last, className: 'w-20' };
  const add = (form: HTMLElement | null): void => {
    if (form?.querySelector('[aria-invalid=true]')) return;
    const rule = {
      state: model.states[state],
      cares,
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
      <CareChoice
        model={model}
        cares={cares}
        onChange={(chosen) => setDraft({ ...draft, cares: chosen })}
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
        disabled={cares.length === 0 || cares.length === model.cares.length}
        onClick={(event) => add(event.currentTarget.parentElement)}
      >
        Add the rule
      </Button>
    </div>
  );
}

function Priority(): ReactNode {
  const result = useResult((state) => state.result);
  const orders = useTask('orders', result && { model: result.model, problem: result.problem });
  const order = orders.result?.own ?? orders.result?.sickest ?? [];
  return (
    <PriorityOrder
      solvedOrder={order.flatMap((state) => orders.input?.model.states[state] ?? [])}
    />
  );
}

export function RulesEditor({ model }: EditorProps): ReactNode {
  const { rules } = model;
  const [shown, setShown] = useState(RULES_PER_PAGE);
  return (
    <div className="space-y-5">
      <div className="space-y-3">
        <NewRule model={model} />
        {rules.length > 0 && (
          <ul aria-label="Rules" className="max-w-2xl border-t">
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
          label={
            model.cares.length === 2
              ? `Never withdraw ${careName(model, 1)}`
              : 'Never step care down'
          }
          hint="Once a group has a care, it keeps at least that to the end. Priority lists ignore this."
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
