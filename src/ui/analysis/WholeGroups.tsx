import type { ReactNode } from 'react';
import { useModel } from '../../store/workspace.ts';
import { Disclosure } from '../controls/Disclosure.tsx';
import { useNoPlan } from './useSubject.ts';

/** The questions that are only about whole groups. They start folded, and so idle, beside a list. */
export function WholeGroups({
  topics,
  children,
}: {
  topics: string;
  children: ReactNode;
}): ReactNode {
  const { planKind } = useModel();
  const noPlan = useNoPlan('groups');
  return (
    <Disclosure
      key={planKind}
      title="About whole-group plans only"
      detail={topics}
      defaultOpen={planKind === 'groups'}
      className="pt-2"
    >
      <div className="space-y-4">
        {planKind === 'list' && (
          <p className="text-[0.8125rem] text-muted">
            These answers are about the best plan that gives each whole group one care, not about
            the priority list.
          </p>
        )}
        {noPlan ? <p>{noPlan.reason}</p> : children}
      </div>
    </Disclosure>
  );
}
