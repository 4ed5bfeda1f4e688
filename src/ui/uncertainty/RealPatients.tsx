import { memo, useState, type ReactNode } from 'react';
import type { Outcomes } from '../../analyze/uncertainty/outcomes.ts';
import { simulateCommitted, simulateRolling } from '../../analyze/uncertainty/realPatients.ts';
import type { Rolling, Trial } from '../../analyze/uncertainty/realPatients.ts';
import {
  formatCount,
  formatNumber,
  formatPercent,
  formatSigned,
  unitsOf,
} from '../../formats/display.ts';
import type { Model } from '../../model/types.ts';
import type { PlanResult } from '../../store/scheduler.ts';
import { useModel } from '../../store/workspace.ts';
import { EstimateMark, Question } from '../analysis/Question.tsx';
import { usePlanAnalysis, type Finding } from '../analysis/usePlanAnalysis.ts';
import { chanceText, marginText, overrunText } from '../analysis/wording.ts';
import { NumberField } from '../controls/NumberField.tsx';
import { Stat, Stats } from '../controls/Stat.tsx';
import { Term } from '../glossary/Term.tsx';
import { pluralOf } from '../../wording/units.ts';
import { sizeOfDifference } from '../../wording/comparison.ts';
import { COLORS } from '../theme/colors.ts';
import { OverflowChart, type OverflowSeries } from './OverflowChart.tsx';

type Simulated = Finding<Outcomes> & { rolling: Rolling | undefined };

/** Fewer runs say nothing about the total, and one has no margin. */
const FEWEST_RUNS = 5;

function rollingGain({ model, solution }: PlanResult, { gain, count }: Rolling): ReactNode {
  if (count < FEWEST_RUNS) return null;
  const isClear = Math.abs(gain.mean) > 2 * gain.standardError + 1e-9 * Math.abs(solution.value);
  if (!isClear) return ', with no clear gain or loss';
  return (
    <>
      {' and earns '}
      <strong>
        {sizeOfDifference(model, solution.value + gain.mean, solution.value)}{' '}
        {gain.mean > 0 ? 'more' : 'less'}
      </strong>
    </>
  );
}

function RollingSentence({ plan, rolling }: Simulated): ReactNode {
  if (!rolling) return null;
  const { chance } = rolling.overall;
  return (
    <>
      {' '}
      Planning again each {unitsOf(plan.model).period} from the actual counts{' '}
      {chance === 0
        ? 'never overruns'
        : `overruns only where care is forced (${chanceText(chance)} of runs)`}
      {rollingGain(plan, rolling)}.
    </>
  );
}

function RollingStat({
  model,
  rolling,
}: {
  model: Model;
  rolling: Rolling | undefined;
}): ReactNode {
  const label = <Term id="rolling-horizon">Planning again</Term>;
  if (!rolling || rolling.count < FEWEST_RUNS)
    return (
      <Stat label={label} detail="too few runs so far">
        –
      </Stat>
    );
  return (
    <Stat
      label={label}
      detail={`${marginText(model, rolling.gain)}, ${formatCount(rolling.count, 'run')}`}
    >
      {formatSigned(rolling.gain.mean)} <EstimateMark />
    </Stat>
  );
}

function SimulationAnswer(simulated: Simulated): ReactNode {
  const { chance, typical } = simulated.found.overall;
  return (
    <>
      {chance === 0 ? (
        'Kept as it is, the plan stays within capacity in every run.'
      ) : (
        <>
          Kept as it is, the plan overruns the capacity at some point in{' '}
          <strong>{chanceText(chance)}</strong> of runs, by{' '}
          {overrunText(simulated.plan.model, typical)} on average.
        </>
      )}
      <RollingSentence {...simulated} />
    </>
  );
}

function SimulationDetail({
  plan: { model },
  found,
  rolling,
  children,
}: Simulated & { children: ReactNode }): ReactNode {
  const { people, period } = unitsOf(model);
  const series: OverflowSeries[] = [{ label: 'Plan kept', color: COLORS.danger, outcomes: found }];
  if (rolling) series.push({ label: 'Planning again', color: COLORS.ink, outcomes: rolling });
  return (
    <div className="space-y-4">
      <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-3">
        <Stats>
          <Stat
            label="Plan kept"
            detail={`${marginText(model, found)}, ${formatCount(found.count, 'run')}`}
          >
            {formatNumber(found.mean)}
          </Stat>
          <RollingStat model={model} rolling={rolling} />
        </Stats>
        {children}
      </div>
      <OverflowChart model={model} series={series} />
      <p className="text-[0.8125rem] text-muted">
        The plan fits the expected numbers, but real {people} move by chance. Each run draws a
        scenario and follows them through it one by one.
        {rolling !== undefined &&
          rolling.skipped > 0 &&
          ` In ${formatPercent(rolling.skipped)} of the ${pluralOf(period)} there was no time to plan again, so the last plan was trimmed to fit.`}
      </p>
    </div>
  );
}

/** The rolling horizon takes longest of all, so it waits for `mayRoll`. */
export const RealPatients = memo(function RealPatients({
  mayRoll,
}: {
  mayRoll: boolean;
}): ReactNode {
  const [seed, setSeed] = useState(1);
  const trialOf = ({ problem, solution }: PlanResult): Trial => ({
    problem,
    strategy: solution.strategy,
    seed,
  });
  const committed = usePlanAnalysis<Outcomes>(`committed runs ${seed}`, (runTask, plan, options) =>
    simulateCommitted(runTask, trialOf(plan), options),
  );
  const rolling = usePlanAnalysis<Rolling>(
    `rolling runs ${seed}`,
    (runTask, plan, options) => simulateRolling(runTask, trialOf(plan), options),
    { enabled: mayRoll && committed.status === 'done' },
  );
  const simulated = committed.result && {
    ...committed.result,
    rolling: rolling.stale || committed.stale ? undefined : rolling.result?.found,
  };
  return (
    <Question
      title={`What happens with real ${unitsOf(useModel()).people}?`}
      term="simulation"
      analysis={committed.status === 'done' ? { ...rolling, stale: false } : committed}
      estimate={simulated?.plan.solution.status !== 'optimal'}
      answer={simulated && <SimulationAnswer {...simulated} />}
    >
      {simulated && (
        <SimulationDetail {...simulated}>
          <NumberField
            label="Simulation seed"
            className="w-28 print:hidden"
            integer
            min={0}
            max={2 ** 32 - 1}
            value={seed}
            onChange={setSeed}
          />
        </SimulationDetail>
      )}
    </Question>
  );
});
