import { useMemo, type ReactNode } from 'react';
import { CartesianGrid, ComposedChart, Line, ReferenceDot, XAxis, YAxis } from 'recharts';
import { stepAt, type Step } from '../../../analyze/capacity/staircase.ts';
import { capacitySteps } from '../../../analyze/course/bestPlans.ts';
import { smallClinic, USUAL_NUMBERS } from '../../../analyze/course/clinic.ts';
import { clinicOf, type Clinic } from '../../../analyze/course/clinicTable.ts';
import { planSums, totalOf } from '../../../analyze/course/cohortSums.ts';
import { largest, minus, named, type Sum } from '../../../analyze/course/sum.ts';
import { worthTable } from '../../../analyze/course/worthTable.ts';
import type { Strategy } from '../../../model/types.ts';
import { engine } from '../../../workers/browserEngine.ts';
import { ChartFrame } from '../../charts/ChartFrame.tsx';
import { CHART, GRID, SERIES, xAxis, yAxis } from '../../charts/chartStyle.ts';
import { ticksUpTo } from '../../charts/ticks.ts';
import { Term } from '../../glossary/Term.tsx';
import { COLORS } from '../../theme/colors.ts';
import { useLesson, useSolved, type Lesson } from '../lesson.ts';
import { overflowsOf } from '../parts/PlacesUsed.tsx';
import { SideBySide } from '../parts/LessonPlan.tsx';
import { PlanInUse } from '../parts/PlanInUse.tsx';
import { Predict } from '../parts/Predict.tsx';
import { Caption, Slide, Waiting } from '../parts/Slide.tsx';
import { Worked } from '../sums/Worked.tsx';
import { pathName, pencil } from '../wording.ts';

const OFFERED = 10;

/** The first step serves nobody, and so fits any capacity. */
const bestAt = (steps: Step[], capacity: number): Step => stepAt(steps, capacity) ?? steps[0];

const solveSteps = ({ problem }: Clinic): Promise<Step[]> => capacitySteps(engine.runTask, problem);

/** The steps do not depend on the capacity, so that slider needs no solve. */
function useSteps(): [Step[], Clinic] | [] {
  const { burden } = useLesson().numbers;
  const clinic = useMemo(() => clinicOf(smallClinic({ ...USUAL_NUMBERS, burden })), [burden]);
  return useSolved('capacity steps', clinic, solveSteps);
}

function added(clinic: Clinic, better: Strategy, worse: Strategy): Sum {
  return named(
    'Difference in the total',
    minus(
      totalOf(clinic, better, 'With more places'),
      totalOf(clinic, worse, 'With the places you have'),
    ),
  );
}

function Limit(): ReactNode {
  const { capacity } = useLesson().numbers;
  const [steps, clinic] = useSteps();
  if (!steps || !clinic) return <Waiting />;
  const free = worthTable(clinic).strategy;
  const best = bestAt(steps, capacity).strategy;
  const freeSums = planSums(clinic, free);
  const text = (
    <>
      <p>
        Now special care has a <Term id="capacity">capacity</Term>. A group is served whole or not
        at all, so the groups compete for places.
      </p>
      <p>
        Backward induction looks at one patient at a time. But whether a group fits depends on its
        size, and so on every earlier decision.{' '}
        <strong>The best care for each group need no longer be the best plan.</strong>
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['capacity', 'burden']}>
      <SideBySide>
        <PlanInUse title="Best for each group" shares={free} sums={freeSums} capacity={capacity} />
        <PlanInUse
          title="Best that fits"
          shares={best}
          sums={planSums(clinic, best)}
          capacity={capacity}
        />
      </SideBySide>
      <Caption>
        {overflowsOf(freeSums.places, capacity).length === 0 ? (
          'With this capacity the best care for each group fits, so the limit costs nothing.'
        ) : (
          <>
            The best care for each group overflows. Keeping within {pencil(capacity)} places costs{' '}
            <Worked of={added(clinic, free, best)} /> points.
          </>
        )}
      </Caption>
    </Slide>
  );
}

function Staircase({ steps, capacity }: { steps: Step[]; capacity: number }): ReactNode {
  const ticks = ticksUpTo(steps[steps.length - 1].value, 20).filter(
    (tick, _, all) => tick + all[1] > steps[0].value,
  );
  const points = [...steps, { ...steps[steps.length - 1], capacity: 110 }];
  return (
    <ChartFrame
      title="The best total at each capacity"
      height={270}
      table={() => ({
        columns: ['From capacity', 'Total', 'Special care for'],
        rows: steps.map((step) => [step.capacity, step.value, pathName(step.strategy)]),
      })}
    >
      <ComposedChart {...CHART} data={points}>
        <CartesianGrid {...GRID} />
        <XAxis
          {...xAxis('Capacity (places)')}
          dataKey="capacity"
          type="number"
          domain={[0, 110]}
          ticks={ticksUpTo(100)}
          allowDataOverflow
        />
        <YAxis
          {...yAxis('Total (points)')}
          domain={[ticks[0], ticks[ticks.length - 1]]}
          ticks={ticks}
        />
        <Line
          {...SERIES}
          type="stepAfter"
          dataKey="value"
          stroke={COLORS.ink}
          strokeWidth={2}
          dot={false}
          activeDot={false}
        />
        <ReferenceDot
          x={capacity}
          y={bestAt(steps, capacity).value}
          r={6}
          fill={COLORS.special}
          stroke={COLORS.surface}
        />
      </ComposedChart>
    </ChartFrame>
  );
}

function nextStepText(clinic: Clinic, steps: Step[], capacity: number): ReactNode {
  const now = bestAt(steps, capacity);
  const next = steps.find(({ value }) => value > now.value + 1e-9);
  if (!next) return 'No number of places would add anything.';
  const needs = named(
    'Places needed',
    largest(...planSums(clinic, next.strategy).places),
    `The fullest period of the plan ${pathName(next.strategy)}.`,
  );
  return (
    <>
      The next better plan needs <Worked of={needs} /> places, and adds{' '}
      <Worked of={added(clinic, next.strategy, now.strategy)} /> points.
    </>
  );
}

function Question(): ReactNode {
  const { capacity } = useLesson().numbers;
  const [steps, clinic] = useSteps();
  if (!steps || !clinic) return <Waiting />;
  const [now, then] = [capacity, capacity + OFFERED].map((places) => bestAt(steps, places));
  const gain = added(clinic, then.strategy, now.strategy);
  return (
    <Predict
      question={
        <>
          You have {pencil(capacity)} places and are offered {OFFERED} more.{' '}
          <strong>How many points would they add?</strong>
        </>
      }
      answer={{ value: gain, unit: 'points' }}
      why={
        gain.value > 1e-9 ? (
          'They let a better plan fit.'
        ) : (
          <>No better plan fits. {nextStepText(clinic, steps, capacity)}</>
        )
      }
      knobs={['capacity', 'burden']}
    >
      {(revealed) => (
        <SideBySide>
          <PlanInUse
            title="Best now"
            shares={now.strategy}
            sums={planSums(clinic, now.strategy)}
            capacity={capacity}
          />
          {revealed && (
            <PlanInUse
              title={`With ${OFFERED} more`}
              shares={then.strategy}
              sums={planSums(clinic, then.strategy)}
              capacity={capacity + OFFERED}
            />
          )}
        </SideBySide>
      )}
    </Predict>
  );
}

function Worth(): ReactNode {
  const { capacity } = useLesson().numbers;
  const [steps, clinic] = useSteps();
  if (!steps || !clinic) return <Waiting />;
  const text = (
    <>
      <p>
        What is <Term id="shadow-price">a place worth</Term>? Usually nothing, and now and then a
        great deal.
      </p>
      <p>
        The total climbs in steps, because a place helps only when it lets a whole group in. Move
        the capacity and watch the dot.
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['capacity', 'burden']}>
      <Staircase steps={steps} capacity={capacity} />
      <Caption>
        With {pencil(capacity)} places the best total is{' '}
        <strong>
          <Worked of={planSums(clinic, bestAt(steps, capacity).strategy).total} />
        </strong>
        . {nextStepText(clinic, steps, capacity)}
      </Caption>
    </Slide>
  );
}

export const CAPACITY: Lesson = {
  id: 'capacity',
  title: 'Capacity',
  idea: 'A limit ties every decision to all the others.',
  numbers: { capacity: 60, burden: 3 },
  model: smallClinic,
  steps: [
    { id: 'limit', title: 'Not everyone fits', View: Limit },
    { id: 'predict', title: 'Predict', View: Question },
    { id: 'worth', title: 'The worth of a place', View: Worth },
  ],
};
