import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import { formatCount } from '../../formats/numbers/display.ts';
import { clearRules } from '../../model/edits/rules.ts';
import { clearOverrules, keepOverrules, setOwnList } from '../../store/overrules.ts';
import { editModel, useWorkspace } from '../../store/workspace.ts';
import { overrunPhrase, periodsOver } from '../../wording/faults.ts';
import { gainOver, signedGain } from '../../wording/gain.ts';
import { periodsPhrase } from '../../wording/names.ts';
import { valueText } from '../../wording/units.ts';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';

const MOST_OVERRUNS = 4;

/** What the user's changes to the plan come to, and what can be done with them. */
export function OwnChanges({ shown, stale }: { shown: ShownPlan; stale: boolean }): ReactNode {
  const { model, problem, plan, evaluation, baseline, overrules, best, isOwn } = shown;
  if (!isOwn) return null;
  const over = periodsOver(evaluation);
  const actions =
    plan.kind === 'list' ? (
      <Button size="sm" onClick={() => setOwnList(undefined)}>
        Back to the solver’s list
      </Button>
    ) : (
      <>
        <Button
          size="sm"
          variant="primary"
          disabled={stale}
          onClick={() => keepOverrules(overrules)}
        >
          Keep my choices and solve the rest
        </Button>
        <Button size="sm" onClick={clearOverrules}>
          Back to the best plan
        </Button>
      </>
    );
  return (
    <section aria-label="Your choices">
      <Notice tone="warning" actions={actions}>
        You{' '}
        {plan.kind === 'list'
          ? 'changed the list'
          : `overruled ${formatCount(overrules.length, 'cell')}`}
        :{' '}
        <strong className="font-semibold tabular-nums">
          {signedGain(model, evaluation.value, best.value)}
        </strong>{' '}
        against the solver’s gain of {valueText(model, gainOver(best.value, baseline))}
        {evaluation.feasible ? '.' : ', but it cannot be carried out.'}
        {over.length > 0 && (
          <ul className="mt-1 text-[0.8125rem]">
            {over.slice(0, MOST_OVERRUNS).map((period) => (
              <li key={period}>
                Over capacity {overrunPhrase(model, problem, evaluation, period)}.
              </li>
            ))}
            {over.length > MOST_OVERRUNS && (
              <li>Also over in {periodsPhrase(model, over.slice(MOST_OVERRUNS))}.</li>
            )}
          </ul>
        )}
      </Notice>
    </section>
  );
}

export function RulesNote(): ReactNode {
  const count = useWorkspace(({ model }) => model.rules.length);
  if (count === 0) return null;
  return (
    <div className="flex flex-wrap items-center gap-2 text-xs text-muted">
      <Lock aria-hidden size={12} />
      The solver plans around {formatCount(count, 'rule')}.
      <Button size="sm" onClick={() => editModel(clearRules)}>
        Clear rules
      </Button>
    </div>
  );
}
