import type { ReactNode } from 'react';
import { scenarioPlans, type ScenarioPlans } from '../../../analyze/course/bestPlans.ts';
import { uncertainClinic } from '../../../analyze/course/clinic.ts';
import type { Clinic } from '../../../analyze/course/clinicTable.ts';
import { meanOf, planSums, totalOf, type PlanSums } from '../../../analyze/course/cohortSums.ts';
import { behind, minus, named, type Amount, type Sum } from '../../../analyze/course/sum.ts';
import { formatPercent } from '../../../formats/numbers/display.ts';
import type { Plan } from '../../../solve/types.ts';
import { engine } from '../../../workers/browserEngine.ts';
import { Segmented } from '../../controls/Segmented.tsx';
import { Term } from '../../glossary/Term.tsx';
import { useLesson, useSolved, type Lesson } from '../lesson.ts';
import { overflowsOf, PlacesUsed } from '../parts/PlacesUsed.tsx';
import { LessonPlan, SideBySide } from '../parts/LessonPlan.tsx';
import { Predict } from '../parts/Predict.tsx';
import { Caption, Slide, Waiting } from '../parts/Slide.tsx';
import { useFrames } from '../presenting.ts';
import { Worked, Working } from '../sums/Worked.tsx';

const PACES = ['fast', 'slow'];

const solveAll = ({ problem }: Clinic): Promise<ScenarioPlans> =>
  scenarioPlans(engine.runTask, problem);

function useScenarioPlans(): [ScenarioPlans, Clinic] | [] {
  return useSolved('scenario plans', useLesson().clinic, solveAll);
}

function placesIf({ cohorts }: PlanSums, scenario: number): Amount[] {
  return cohorts[scenario].slice(0, -1).map(({ places }) => places);
}

function UseInEach({ sums, capacity }: { sums: PlanSums; capacity: number }): ReactNode {
  return (
    <SideBySide>
      {PACES.map((pace, at) => (
        <PlacesUsed
          key={pace}
          title={`Places used if ${pace}`}
          places={placesIf(sums, at)}
          capacity={capacity}
        />
      ))}
    </SideBySide>
  );
}

function Overflow(): ReactNode {
  const { fall, spread } = useLesson().numbers;
  const { frame, show } = useFrames(3);
  const [plans, clinic] = useScenarioPlans();
  if (!plans || !clinic) return <Waiting />;
  const { strategy } = plans.each[frame]?.own ?? plans.shared;
  const { capacity } = clinic;
  const sums = planSums(clinic, strategy);
  const overflowing = PACES.find((_, at) => overflowsOf(placesIf(sums, at), capacity).length > 0);
  const [fast, slow] = sums.totals;
  const text = (
    <>
      <p>
        Nobody knows how fast the Well fall sick: perhaps {formatPercent(fall - spread)} a period,
        perhaps {formatPercent(fall + spread)}. Each guess is a <Term id="scenario">scenario</Term>.
      </p>
      <p>
        You must commit to one plan before you find out. It is scored by its mean total, and it{' '}
        <strong>must fit in both</strong>.
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['spread', 'capacity']}>
      <Segmented
        label="Plan for"
        hideLabel
        value={frame}
        options={['Fast decline', 'Slow decline', 'Both'].map((label, value) => ({ value, label }))}
        onChange={show}
      />
      <LessonPlan
        title={`Best plan for ${PACES[frame] ? `${PACES[frame]} decline` : 'both'}`}
        strategy={strategy}
        overPeriods={overflowsOf(sums.places, capacity)}
      />
      <UseInEach sums={sums} capacity={capacity} />
      <Caption>
        {overflowing ? (
          <>
            It earns <Worked of={sums.totals[frame]} /> in its own scenario, but overflows if
            decline is {overflowing}.
          </>
        ) : (
          <>
            It fits in both, and earns <Worked of={slow} /> if decline is slow and{' '}
            <Worked of={fast} /> if it is fast: <Worked of={sums.total} /> on average.
          </>
        )}
      </Caption>
    </Slide>
  );
}

function Guessing(): ReactNode {
  const [plans, clinic] = useScenarioPlans();
  if (!plans || !clinic) return <Waiting />;
  const { shared, each, evss } = plans;
  const both = totalOf(clinic, shared.strategy, 'Planned for both');
  const patchedTotal = ({ strategy }: Plan, at: number): Sum =>
    totalOf(clinic, strategy, `For ${PACES[at]}, patched`);
  const meanTotal = (patches: Plan[]): Sum =>
    meanOf('Patched, on average', clinic, patches.map(patchedTotal));
  const lossOf = (patches: Plan[]): Sum => named('EVSS', minus(both, meanTotal(patches)));
  const patched = each.map(({ nearest }) => nearest.mostValuable);
  const low = behind(evss.low.absolute, lossOf(patched));
  const high = behind(evss.high.absolute, lossOf(each.map(({ nearest }) => nearest.leastValuable)));
  const text = (
    <>
      <p>
        Suppose you plan for one scenario, then patch that plan: change as few cells as it takes to
        fit both. They are outlined.
      </p>
      <p>
        What that loses on average, against planning for both from the start, is the expected value
        of the stochastic solution, or <Term id="evss">EVSS</Term>.
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['spread', 'capacity', 'belief']}>
      <SideBySide>
        {patched.map((plan, at) => (
          <LessonPlan
            key={at}
            title={`For ${PACES[at]}, patched`}
            strategy={plan.strategy}
            total={patchedTotal(plan, at)}
            baseline={each[at].own.strategy}
          />
        ))}
        <LessonPlan title="For both" strategy={shared.strategy} total={both} />
      </SideBySide>
      <Working lines={[meanTotal(patched), low]} />
      <Caption>
        Planning for one scenario costs{' '}
        <strong>
          <Worked of={low} /> points
        </strong>
        {high.value > low.value + 0.005 ? (
          <>
            , or up to <Worked of={high} /> if you pick the worst of equally small patches.
          </>
        ) : (
          '.'
        )}
      </Caption>
    </Slide>
  );
}

function Knowing(): ReactNode {
  const [plans, clinic] = useScenarioPlans();
  if (!plans || !clinic) return <Waiting />;
  const { shared, each, evpi } = plans;
  const both = totalOf(clinic, shared.strategy, 'Not known');
  const known = each.map(({ own }, at) => planSums(clinic, own.strategy).totals[at]);
  const mean = meanOf('Known, on average', clinic, known);
  const worth = behind(evpi.absolute, named('EVPI', minus(mean, both)));
  const text = (
    <>
      <p>
        Now suppose that a perfect study names the true scenario first. Each then gets its own best
        plan.
      </p>
      <p>
        What that adds on average is the expected value of perfect information, or{' '}
        <Term id="evpi">EVPI</Term>. No real study of this chance can be worth more.
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['spread', 'capacity', 'belief']}>
      <SideBySide>
        {each.map(({ own }, at) => (
          <LessonPlan
            key={at}
            title={`Known to be ${PACES[at]}`}
            strategy={own.strategy}
            total={known[at]}
          />
        ))}
        <LessonPlan title="Not known" strategy={shared.strategy} total={both} />
      </SideBySide>
      <Working lines={[mean, worth]} />
      <Caption>
        Knowing the true scenario is worth{' '}
        <strong>
          <Worked of={worth} /> points
        </strong>
        .
      </Caption>
    </Slide>
  );
}

function Question(): ReactNode {
  const [plans, clinic] = useScenarioPlans();
  if (!plans || !clinic) return <Waiting />;
  const { strategy } = plans.each[0].own;
  const { capacity } = clinic;
  const sums = planSums(clinic, strategy);
  const over = overflowsOf(sums.places, capacity);
  const fits = over.length === 0;
  return (
    <Predict
      question={
        <>
          New evidence leaves slow decline a chance of just 1%.{' '}
          <strong>May you now use the best plan for fast decline?</strong>
        </>
      }
      answer={{ options: ['Yes', 'No'], right: [fits ? 'Yes' : 'No'] }}
      why={`It ${fits ? 'fits in both scenarios, whatever their chances' : 'still overflows if decline is slow'}. Chances weigh the totals, but the capacity must hold in every scenario that you list.`}
      knobs={['spread', 'capacity']}
    >
      {() => (
        <>
          <LessonPlan title="Best plan for fast decline" strategy={strategy} overPeriods={over} />
          <UseInEach sums={sums} capacity={capacity} />
        </>
      )}
    </Predict>
  );
}

export const SCENARIOS: Lesson = {
  id: 'scenarios',
  title: 'Several scenarios',
  idea: 'One plan must serve every version of the truth.',
  numbers: { spread: 0.2, capacity: 48, belief: 0.5 },
  model: uncertainClinic,
  steps: [
    { id: 'overflow', title: 'Best for one', View: Overflow },
    { id: 'evss', title: 'The cost of guessing', View: Guessing },
    { id: 'evpi', title: 'The worth of knowing', View: Knowing },
    { id: 'predict', title: 'Predict', View: Question },
  ],
};
