import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCount, formatNumber, formatSigned, unitsOf } from '../../formats/display.ts';
import { clearRules } from '../../model/edits/rules.ts';
import { clearOverrules, keepOverrules } from '../../store/overrules.ts';
import type { ShownPlan } from '../../store/useShownPlan.ts';
import { editModel, useModel } from '../../store/workspace.ts';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';
import { overrunPhrase, periodsOver } from '../../wording/faults.ts';
import { periodsPhrase } from '../../wording/names.ts';

const MOST_OVERRUNS = 4;

/** What the user's overrules come to, and what can be done with them. */
export function Overruling({ plan, stale }: { plan: ShownPlan; stale: boolean }): ReactNode {
  const { model, problem, evaluation, overrules, best } = plan;
  if (overrules.length === 0) return null;
  const over = periodsOver(evaluation);
  return (
    <section aria-label="Your choices">
      <Notice
        tone="warning"
        actions={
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
        }
      >
        You overruled {formatCount(overrules.length, 'cell')}:{' '}
        <strong className="font-semibold tabular-nums">
          {formatSigned(evaluation.value - best.value)} {unitsOf(model).reward}
        </strong>{' '}
        against the solver’s {formatNumber(best.value)}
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
  const { rules } = useModel();
  if (rules.length === 0) return null;
  return (
    <div className="flex flex-wrap items-center gap-2 text-xs text-muted">
      <Lock aria-hidden size={12} />
      The solver plans around {formatCount(rules.length, 'rule')}.
      <Button size="sm" onClick={() => editModel(clearRules)}>
        Clear rules
      </Button>
    </div>
  );
}
