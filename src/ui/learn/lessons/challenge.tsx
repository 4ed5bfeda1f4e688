import { Dices } from 'lucide-react';
import type { ReactNode } from 'react';
import { bestPlan } from '../../../analyze/course/bestPlans.ts';
import { challengeClinic } from '../../../analyze/course/clinic.ts';
import type { Clinic } from '../../../analyze/course/clinicTable.ts';
import {
  baselineOf,
  noSpecialCare,
  planSums,
  totalOf,
} from '../../../analyze/course/cohortSums.ts';
import { scoreOf } from '../../../analyze/course/score.ts';
import { minus, named, over, times, type Sum } from '../../../analyze/course/sum.ts';
import type { Strategy } from '../../../model/types.ts';
import { sum } from '../../../model/vectors.ts';
import { padpNetwork } from '../../../solve/padp/literalPadp.ts';
import { isBetter } from '../../../solve/tolerance.ts';
import { engine } from '../../../workers/browserEngine.ts';
import { Button } from '../../controls/Button.tsx';
import { Term } from '../../glossary/Term.tsx';
import { setParams } from '../address.ts';
import { useLesson, useSolved, type Lesson } from '../lesson.ts';
import { overflowsOf, PlacesUsed } from '../parts/PlacesUsed.tsx';
import { LessonPlan } from '../parts/LessonPlan.tsx';
import { Predict } from '../parts/Predict.tsx';
import { Caption, Slide, Waiting } from '../parts/Slide.tsx';
import { ScenarioTables } from '../sums/ClinicGivens.tsx';
import { Worked } from '../sums/Worked.tsx';
import { pencil } from '../wording.ts';

const PLANS = named(
  'Plans',
  times(8, 8, 8, 8, 8),
  'Eight ways to pick groups, in each of five periods.',
);

interface Rivals {
  strategy: Strategy;
  best: Sum;
  padp: Sum;
  baseline: Sum;
}

async function solveRivals(clinic: Clinic): Promise<Rivals> {
  const { strategy } = await bestPlan(engine.runTask, clinic.problem);
  return {
    strategy,
    best: totalOf(clinic, strategy, 'The best total'),
    padp: totalOf(
      clinic,
      padpNetwork(clinic.problem).strategy ?? noSpecialCare(clinic),
      'PADP’s total',
    ),
    baseline: baselineOf(clinic),
  };
}

const useRivals = (): [Rivals, Clinic] | [] => useSolved('rivals', useLesson().clinic, solveRivals);

interface ScoreBarProps {
  name: string;
  /** Undefined if the plan does not count. */
  total: Sum | undefined;
  rivals: Rivals;
}

function ScoreBar({ name, total, rivals: { best, baseline } }: ScoreBarProps): ReactNode {
  const score = total && scoreOf(total.value, best.value, baseline.value);
  const share =
    total &&
    isBetter(best.value, baseline.value) &&
    named(
      'Score',
      over(times(100, minus(total, baseline)), minus(best, baseline)),
      'The gain over regular care, as a share of the best plan’s. It is rounded down, and no score is below 0.',
    );
  return (
    <li className="flex h-6 items-center gap-2 text-[0.8125rem]">
      <span className="w-13 shrink-0 font-medium">{name}</span>
      <span aria-hidden className="h-3 grow rounded-xs bg-sunken">
        <span
          className="block h-full rounded-xs bg-ink transition-[width]"
          style={{ width: `${score ?? 0}%` }}
        />
      </span>{' '}
      <b className="w-7 shrink-0 text-right font-semibold tabular-nums">
        {share ? <Worked of={share}>{score}</Worked> : (score ?? '–')}
      </b>
    </li>
  );
}

function Briefing(): ReactNode {
  const { clinic, numbers } = useLesson();
  const text = (
    <>
      <p>
        A larger clinic has 40 patients Well, 35 At risk and 25 Sick, with{' '}
        {pencil(numbers.capacity)} places and five decisions. That makes <Worked of={PLANS} />{' '}
        plans.
      </p>
      <p>
        Three <Term id="scenario">scenarios</Term> vary its numbers by about 10%, and your plan must
        fit in all of them. Where would special care do most?
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['capacity']}>
      <ScenarioTables clinic={clinic} />
    </Slide>
  );
}

function Play(): ReactNode {
  const { plan, numbers } = useLesson();
  const [rivals, clinic] = useRivals();
  if (!rivals || !clinic) return <Waiting />;
  const { best, padp } = rivals;
  const { places } = planSums(clinic, plan);
  const total = totalOf(clinic, plan, 'Your total');
  const overflows = overflowsOf(places, clinic.capacity);
  const lead = (rival: Sum): ReactNode => <Worked of={named('Lead', minus(rival, total))} />;
  const verdict = (): ReactNode => {
    if (overflows.length > 0)
      return `Period ${overflows[0] + 1} overflows, so this plan does not count.`;
    if (!isBetter(best.value, total.value))
      return 'You found the best plan. No other for whole groups can beat it.';
    if (isBetter(padp.value, total.value)) return <>PADP is {lead(padp)} points ahead of you.</>;
    const standing = isBetter(total.value, padp.value) ? 'beat' : 'are level with';
    return (
      <>
        You {standing} PADP. The best plan is still {lead(best)} points ahead.
      </>
    );
  };
  const text = (
    <>
      <p>
        <strong>Click cells</strong> to give special care. Regular care throughout scores 0, and the{' '}
        <Term id="optimum">proven best</Term> plan for whole groups 100.
      </p>
      <p>Can you beat PADP? Can you reach 100?</p>
      <Button icon={Dices} onClick={() => setParams({ seed: numbers.seed + 1, plan: undefined })}>
        Another clinic
      </Button>
    </>
  );
  return (
    <Slide text={text} knobs={['capacity']}>
      <LessonPlan
        title="Your plan"
        strategy={plan}
        total={total}
        overPeriods={overflows}
        editable
      />
      <div className="grid gap-x-6 gap-y-3 sm:grid-cols-2">
        <PlacesUsed title="Most places used" places={places} capacity={clinic.capacity} />
        <div>
          <p className="mb-1 text-xs text-muted">Score</p>
          <ul aria-label="Scores">
            <ScoreBar name="You" total={overflows.length > 0 ? undefined : total} rivals={rivals} />
            <ScoreBar name="PADP" total={padp} rivals={rivals} />
            <ScoreBar name="Best" total={best} rivals={rivals} />
          </ul>
        </div>
      </div>
      <Caption>{verdict()}</Caption>
    </Slide>
  );
}

function Question(): ReactNode {
  const { plan } = useLesson();
  const [rivals, clinic] = useRivals();
  if (!rivals || !clinic) return <Waiting />;
  const { model, capacity } = clinic;
  const { strategy, best } = rivals;
  const served = model.states.map((_, state) => sum(strategy.map((policy) => policy[state])));
  const most = Math.max(...served);
  const own = planSums(clinic, plan);
  return (
    <Predict
      question={
        <>
          Before you see the best plan: <strong>which group does it serve most often?</strong>
        </>
      }
      answer={{
        options: model.states,
        right: model.states.filter((_, state) => served[state] === most),
      }}
      why={
        most === 0
          ? 'A tie: with so few places it serves nobody.'
          : `In ${most} of the ${strategy.length} periods. What counts is how much care changes a group’s future, and whether the group fits.`
      }
      knobs={['capacity']}
    >
      {(revealed) => (
        <>
          <LessonPlan
            title="Your plan"
            strategy={plan}
            total={own.total}
            overPeriods={overflowsOf(own.places, capacity)}
          />
          {revealed && <LessonPlan title="Best plan" strategy={strategy} total={best} />}
        </>
      )}
    </Predict>
  );
}

export const CHALLENGE: Lesson = {
  id: 'challenge',
  title: 'Beat the solver',
  idea: 'Make your own plan, and score it against the best.',
  numbers: { capacity: 55, seed: 1 },
  plan: '000-000-000-000-000',
  model: challengeClinic,
  hasOwnClinic: true,
  steps: [
    { id: 'clinic', title: 'The clinic', View: Briefing },
    { id: 'play', title: 'Your move', View: Play },
    { id: 'predict', title: 'Predict', View: Question },
  ],
};
