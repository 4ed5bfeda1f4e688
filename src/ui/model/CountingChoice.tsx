import { useId, type ReactNode } from 'react';
import { formatNumber, formatSigned, unitsOf } from '../../formats/numbers/display.ts';
import { setEnding } from '../../model/edits/laterYears.ts';
import { COUNTINGS, type Counting, type Model } from '../../model/types.ts';
import { useResult } from '../../store/result.ts';
import { useAnalysis } from '../../store/useAnalysis.ts';
import { editModel } from '../../store/workspace.ts';
import { valueUnit } from '../../wording/units.ts';
import { Button } from '../controls/Button.tsx';
import { classes } from '../controls/classes.ts';
import { Notice } from '../controls/Notice.tsx';

const WORDING: Record<Counting, [title: string, detail: string]> = {
  start: ['At the start', 'Everyone present earns the whole period. As in the paper.'],
  end: ['At the end', 'Only those still present earn it. As in Briggs’s textbook.'],
  'half-cycle': [
    'Half and half',
    'Those who move count half in each group: the half-cycle correction, as in heemod.',
  ],
};

interface CountingChoiceProps {
  model: Model;
  /** The last period has a worth of its own. */
  countsTwice: boolean;
}

/** The three conventions, each with the total that it gives the present plan. */
export function CountingChoice({ model, countsTwice }: CountingChoiceProps): ReactNode {
  const id = useId();
  const result = useResult((state) => (state.result?.model === model ? state.result : undefined));
  const [plan, value] = [result?.plan, result?.evaluation?.value];
  const totals = useAnalysis<number[]>(
    `totals by counting ${value}`,
    async ({ runTask }) => {
      const values = COUNTINGS.map(async (counting) =>
        counting === model.counting || !plan
          ? (value ?? NaN)
          : runTask('planValue', { model: { ...model, counting }, plan }, { urgent: true }),
      );
      return Promise.all(values);
    },
    { enabled: Boolean(plan), delay: 400 },
  );
  const values = result && !plan ? undefined : totals.result;
  const [reward, { period }] = [valueUnit(model), unitsOf(model)];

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
      {(model.discountRate > 0 || model.absorbingReward !== 0) && (
        <p className="text-xs text-muted">
          {model.discountRate > 0 &&
            `“At the end” also discounts by one more ${period} and “Half and half” does not, so its total is not midway between the other two. `}
          {model.absorbingReward !== 0 &&
            `The worth after ${model.absorbingState} is counted in the same way under all three.`}
        </p>
      )}
      {model.counting !== 'start' && countsTwice && (
        <Notice
          tone="warning"
          actions={
            <Button size="sm" onClick={() => editModel((before) => setEnding(before, 'nothing'))}>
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
