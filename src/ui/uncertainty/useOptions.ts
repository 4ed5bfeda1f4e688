import { useMemo, useState } from 'react';
import { optionsOf, type Option } from '../../analyze/decision/options.ts';
import { useTask } from '../../store/useTask.ts';
import { useModel } from '../../store/workspace.ts';
import { useSubject, type Subject } from '../analysis/useSubject.ts';

/** The plan on show and what else could be done. */
export interface PlanOptions {
  subject: Subject;
  /** The plan first, and the baseline last. */
  options: Option[];
}

/** The latest choice in which every option belongs to one model. */
export function useOptions(): PlanOptions | undefined {
  const { planKind } = useModel();
  const subject = useSubject(planKind);
  const other = useSubject(planKind === 'list' ? 'groups' : 'list');
  const simple = useTask(
    'alternatives',
    subject && { model: subject.model, problem: subject.problem },
  ).current;
  const choice = useMemo(() => {
    if (!subject || !simple) return undefined;
    const solved = other?.model === subject.model ? [subject, other] : [subject];
    const plans = solved.map(({ plan, evaluation }) => ({ kind: plan.kind, evaluation }));
    return { subject, options: optionsOf(plans, simple) };
  }, [subject, other, simple]);
  const [latest, keep] = useState(choice);
  if (choice && choice !== latest) keep(choice);
  return choice ?? latest;
}
