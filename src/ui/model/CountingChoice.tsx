import { useId, type ReactNode } from 'react';
import { formatNumber, formatSigned, unitsOf } from '../../formats/display.ts';
import { setFinalRewardsRule } from '../../model/edits/uncertainty.ts';
import { mapDynamics } from '../../model/edits/dynamics.ts';
import { COUNTINGS, type Counting, type Model } from '../../model/types.ts';
import { filled } from '../../model/vectors.ts';
import { useResult } from '../../store/result.ts';
import { useAnalysis } from '../../store/useAnalysis.ts';
import { editModel } from '../../store/workspace.ts';
import { Button } from '../controls/Button.tsx';
import { classes } from '../controls/classes.ts';
import { Notice } from '../controls/Notice.tsx';

const WORDING: Record<Counting, [title: string, detail: string]> = {
  start: ['At the start', 'Everyone present earns the whole period. As in the paper.'],
  end: ['At the end', 'Only those still present earn it. As in Briggs’s textbook.'],
  'half-cycle': ['Half and half', 'The mean of both: the half-cycle correction, as in heemod.'],
};

function clearFinalRewards(model: Model): Model {
  const finalRewards = filled(model.states.length, 0);
  return mapDynamics(setFinalRewardsRule(model, 'nominal'), () => ({ finalRewards }));
}

interface CountingChoiceProps {
  model: Model;
  hasFinalRewards: boolean;
}

/** The three conventions, each with the total that it gives the present plan. */
export function CountingChoice({ model, hasFinalRewards }: CountingChoiceProps): ReactNode {
  const id = useId();
  const solution = useResult(({ result }) =>
    result?.model === model ? result.solution : undefined,
  );
  const strategy = solution?.strategy;
  const totals = useAnalysis<number[]>(
    `totals by counting ${solution?.value}`,
    async ({ runTask }) => {
      const values = COUNTINGS.map(async (counting) => {
        if (counting === model.counting || !strategy) return solution?.value ?? NaN;
        const problem = await runTask('compileProblem', { ...model, counting }, { urgent: true });
        return (await runTask('evaluatePlan', { problem, strategy }, { urgent: true })).value;
      });
      return Promise.all(values);
    },
    { enabled: Boolean(strategy), delay: 400 },
  );
  const values = solution && !strategy ? undefined : totals.result;
  const { reward, period } = unitsOf(model);

  return (
    <div className="space-y-2">
      <h3 id={id} className="text-[0.8125rem] font-medium">
        When in a {period} are people counted?{' '}
        <span className="font-normal text-muted">
          Tools differ on this. Each total is for your present plan.
        </span>
      </h3>
      <div
        role="radiogroup"
        aria-labelledby={id}
        aria-busy={totals.stale}
        className="grid gap-2 md:grid-cols-3"
      >
        {COUNTINGS.map((counting, at) => (
          <label
            key={counting}
            className="flex cursor-pointer items-start gap-2.5 rounded-lg border px-3 py-2 has-checked:border-ink"
          >
            <input
              type="radio"
              name={id}
              className="mt-1 accent-ink"
              checked={counting === model.counting}
              onChange={() => editModel((before) => ({ ...before, counting }))}
            />
            <span className="min-w-0 grow">
              <span className="flex flex-wrap justify-between gap-x-3">
                <span className="font-medium">{WORDING[counting][0]}</span>
                <span className={classes('tabular-nums', totals.stale && 'text-muted')}>
                  <span data-counting={counting}>{values ? formatNumber(values[at]) : '–'}</span>{' '}
                  {reward}
                  {values && counting !== model.counting && (
                    <span className="text-muted">
                      {' '}
                      ({formatSigned(values[at] - values[COUNTINGS.indexOf(model.counting)])})
                    </span>
                  )}
                </span>
              </span>
              <span className="block text-xs text-muted">{WORDING[counting][1]}</span>
            </span>
          </label>
        ))}
      </div>
      {model.counting !== 'start' && hasFinalRewards && (
        <Notice
          tone="warning"
          actions={
            <Button size="sm" onClick={() => editModel(clearFinalRewards)}>
              Set it to 0
            </Button>
          }
        >
          This way of counting already reaches the last {period}, so “Worth in the last {period}”
          counts it a second time.
        </Notice>
      )}
    </div>
  );
}
