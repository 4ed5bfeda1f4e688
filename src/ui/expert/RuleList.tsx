import { Pencil, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { StateNames } from '../../analyze/expert/quantities.ts';
import { formatCount } from '../../formats/numbers/display.ts';
import type { ExpertRule } from '../../model/types.ts';
import { describeRule } from '../../wording/expertRules.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { Disclosure } from '../controls/Disclosure.tsx';

export interface RuleListProps {
  names: StateNames;
  rules: readonly ExpertRule[];
  onEdit: (position: number) => void;
  onRemove: (positions: number[]) => void;
}

/** The rules at `positions`, as sentences. */
export function RuleSentences(props: RuleListProps & { positions: number[] }): ReactNode {
  const { rules, positions, onEdit, onRemove } = props;
  return (
    <ul className="divide-y text-[0.8125rem]">
      {positions.map((at) => (
        <li key={at} className="flex items-center gap-1 py-1">
          <span className="min-w-0 grow">
            <span className="mr-1.5 font-medium tabular-nums">{at + 1}.</span>
            {describeRule(props.names, rules[at])}
          </span>
          <IconButton
            size="sm"
            icon={Pencil}
            label={`Change rule ${at + 1}`}
            onClick={() => onEdit(at)}
          />
          <IconButton
            size="sm"
            icon={Trash2}
            label={`Remove rule ${at + 1}`}
            onClick={() => onRemove([at])}
          />
        </li>
      ))}
    </ul>
  );
}

/** All rules, folded under their reasons. */
export function RuleList(props: RuleListProps): ReactNode {
  const byReason = new Map<string, number[]>();
  props.rules.forEach(({ label = '' }, at) => {
    if (!byReason.has(label)) byReason.set(label, []);
    byReason.get(label)?.push(at);
  });
  const unexplained = byReason.get('');
  byReason.delete('');
  return (
    <div className="grid grid-cols-1 gap-x-10 gap-y-2 @4xl:grid-cols-2 [&>ul]:col-span-full">
      {[...byReason].map(([reason, positions]) => (
        <Disclosure
          key={reason}
          title={reason}
          detail={
            <span className="whitespace-nowrap">{formatCount(positions.length, 'rule')}</span>
          }
          className="[&_.font-semibold]:font-normal"
        >
          <div className="-mt-2 mb-3 ml-5.5">
            <RuleSentences {...props} positions={positions} />
            {positions.length > 1 && (
              <Button size="sm" className="mt-1" onClick={() => props.onRemove(positions)}>
                Remove these {positions.length}
              </Button>
            )}
          </div>
        </Disclosure>
      ))}
      {unexplained && <RuleSentences {...props} positions={unexplained} />}
    </div>
  );
}
