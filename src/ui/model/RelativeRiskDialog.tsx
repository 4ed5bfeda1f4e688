import { useState, type ReactNode } from 'react';
import { dynamicsIn, type Scope } from '../../model/edits/dynamics.ts';
import { replaced } from '../../model/edits/lists.ts';
import { applyRelativeRisks, moveKindsBy, scaledChance } from '../../model/edits/relativeRisks.ts';
import type { MoveKind, RelativeRisks } from '../../model/edits/relativeRisks.ts';
import { editModel, useModel } from '../../store/workspace.ts';
import { Button } from '../controls/Button.tsx';
import { DataTable } from '../controls/DataTable.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { Select, type Choice } from '../controls/Select.tsx';
import { shortNumber } from '../sheet/block.ts';

interface RelativeRiskDialogProps {
  scope: Scope;
  onClose: () => void;
}

const RANKINGS = [
  { value: 'worth', label: 'Worth less' },
  { value: 'order', label: 'Further down the list' },
] as const;

type Ranking = (typeof RANKINGS)[number]['value'];

const UNCHANGED: Choice<MoveKind> = { value: 'unchanged', label: 'No effect' };
const BETWEEN_GROUPS: Choice<MoveKind>[] = [
  { value: 'worse', label: 'Worse' },
  { value: 'better', label: 'Better' },
  UNCHANGED,
];

export function RelativeRiskDialog({ scope, onClose }: RelativeRiskDialogProps): ReactNode {
  const model = useModel();
  const { states, absorbingState } = model;
  const { transitions, rewards } = dynamicsIn(model, scope).regular;
  const kindsBy = (ranking: Ranking): MoveKind[][] =>
    moveKindsBy(ranking === 'worth' ? rewards : rewards.map(() => 0));
  const [risks, setRisks] = useState<RelativeRisks>({ worse: 1, absorbed: 1, better: 1 });
  const [ranking, setRanking] = useState<Ranking>('worth');
  const [kinds, setKinds] = useState(() => kindsBy(ranking));
  const [fault, setFault] = useState<string>();
  const fields = [
    ['worse', 'Risk of getting worse'],
    ['absorbed', `Risk of ${absorbingState}`],
    ['better', 'Chance of getting better'],
  ] as const;
  const apply = (form: HTMLElement | null): void => {
    if (form?.querySelector('[aria-invalid=true]')) return;
    const refusal = editModel((before) => applyRelativeRisks(before, risks, kinds, scope));
    if (refusal) setFault(refusal.message);
    else onClose();
  };

  const moveRow = (from: number, to: number): ReactNode[] => {
    const name = `${states[from]} to ${states[to] ?? absorbingState}`;
    const [chance, kind] = [transitions[from][to], kinds[from][to]];
    const scaled = scaledChance(chance, kind, risks);
    const absorbed: Choice<MoveKind> = { value: 'absorbed', label: absorbingState };
    return [
      name,
      <Select
        key="kind"
        label={`${name} counts as`}
        hideLabel
        className="w-24 sm:w-32"
        value={kind}
        options={to < states.length ? BETWEEN_GROUPS : [absorbed, UNCHANGED]}
        onChange={(chosen) => setKinds(replaced(kinds, from, replaced(kinds[from], to, chosen)))}
      />,
      shortNumber(chance, 5),
      <span key="scaled" className={scaled === chance ? undefined : 'font-semibold text-special'}>
        {shortNumber(scaled, 5)}
      </span>,
    ];
  };
  const moves = transitions.flatMap((row, from) =>
    row.flatMap((chance, to) => (chance > 0 && to !== from ? [moveRow(from, to)] : [])),
  );

  return (
    <Dialog
      title="Fill in special care from a relative risk"
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button
            variant="primary"
            disabled={moves.length === 0}
            onClick={(event) => apply(event.currentTarget.closest('dialog'))}
          >
            Fill in special care
          </Button>
        </>
      }
    >
      <div className="space-y-4">
        <p className="text-muted">
          Each chance under regular care is multiplied: 0.7 is 30% lower, and 1 is no change.
          Staying takes the rest. This replaces all the moves under special care.
        </p>
        <div className="grid grid-cols-3 items-end gap-3">
          {fields.map(([key, label]) => (
            <NumberField
              key={key}
              label={label}
              kind="probability"
              min={0}
              value={risks[key]}
              onChange={(value) => setRisks({ ...risks, [key]: value })}
            />
          ))}
        </div>
        {fault && <Notice tone="error">{fault}</Notice>}
        {String(kindsBy('worth')) !== String(kindsBy('order')) && (
          <Segmented<Ranking>
            label="A worse group is"
            value={ranking}
            options={RANKINGS}
            onChange={(chosen) => {
              setRanking(chosen);
              setKinds(kindsBy(chosen));
            }}
          />
        )}
        {moves.length > 0 ? (
          <DataTable
            label="The moves that are multiplied"
            textColumns={2}
            columns={['Move', 'Counts as', 'Regular', 'Special']}
            rows={moves}
          />
        ) : (
          <Notice>Nobody moves under regular care yet. Fill in that table first.</Notice>
        )}
      </div>
    </Dialog>
  );
}
