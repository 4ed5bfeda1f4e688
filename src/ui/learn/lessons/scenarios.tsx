import type { ReactNode } from 'react';
import { scenarioPlans, type ScenarioPlans } from '../../../analyze/course/bestPlans.ts';
import { uncertainClinic } from '../../../analyze/course/clinic.ts';
import { evaluate, type Evaluation } from '../../../evaluate/evaluate.ts';
import { formatPercent } from '../../../formats/display.ts';
import { singleScenario, type Problem } from '../../../model/problem.ts';
import type { Strategy } from '../../../model/types.ts';
import { engine } from '../../../workers/browserEngine.ts';
import { Segmented } from '../../controls/Segmented.tsx';
import { Term } from '../../glossary/Term.tsx';
import { periodsOver } from '../../plan/wording.ts';
import { useLesson, type Lesson } from '../lesson.ts';
import { Working } from '../parts/Formula.tsx';
import { PlacesUsed } from '../parts/PlacesUsed.tsx';
import { PlanCard, SideBySide } from '../parts/PlanCard.tsx';
import { Predict } from '../parts/Predict.tsx';
import { Caption, Slide, Waiting } from '../parts/Slide.tsx';
import { useFrames } from '../presenting.ts';
import { useWorkedOut } from '../useWorkedOut.ts';
import { pencil, products, tex } from '../wording.ts';

const PACES = ['fast', 'slow'];

const solveAll = (problem: Problem): Promise<ScenarioPlans> =>
  scenarioPlans(engine.runTask, problem);

function useScenarioPlans(): [ScenarioPlans, Problem] | [] {
  return useWorkedOut(useLesson().problem, solveAll);
}

function inEach(problem: Problem, strategy: Strategy): Evaluation[] {
  return PACES.map((_, scenario) => evaluate(singleScenario(problem, scenario), strategy));
}

function UseInEach({ problem, strategy }: { problem: Problem; strategy: Strategy }): ReactNode {
  return (
    <SideBySide>
      {inEach(problem, strategy).map((evaluation, at) => (
        <PlacesUsed
          key={at}
          title={`Places used if ${PACES[at]}`}
          evaluation={evaluation}
          capacity={problem.capacity[0]}
        />
      ))}
    </SideBySide>
  );
}

function Overflow(): ReactNode {
  const { fall, spread } = useLesson().numbers;
  const { frame, show } = useFrames(3);
  const [plans, problem] = useScenarioPlans();
  if (!plans || !problem) return <Waiting />;
  const { strategy } = plans.each[frame]?.own ?? plans.shared;
  const overall = evaluate(problem, strategy);
  const overflowing = PACES.filter((_, at) => !inEach(problem, strategy)[at].feasible);
  const [fast, slow] = overall.totals;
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
      <PlanCard
        title={`Best plan for ${PACES[frame] ? `${PACES[frame]} decline` : 'both'}`}
        strategy={strategy}
        overPeriods={periodsOver(overall)}
      />
      <UseInEach problem={problem} strategy={strategy} />
      <Caption>
        {overall.feasible
          ? `It fits in both, and earns ${pencil(slow)} if decline is slow and ${pencil(fast)} if it is fast: ${pencil(overall.value)} on average.`
          : `It earns ${pencil(overall.totals[frame])} in its own scenario, but overflows if decline is ${overflowing[0]}.`}
      </Caption>
    </Slide>
  );
}

function Guessing(): ReactNode {
  const [plans, problem] = useScenarioPlans();
  if (!plans || !problem) return <Waiting />;
  const { shared, each, evss } = plans;
  const [low, high] = [evss.low.absolute, evss.high.absolute];
  const patched = each.map(({ nearest }) => nearest.mostValuable);
  const mean = products(
    [...problem.weights],
    patched.map(({ value }) => value),
  );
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
        {patched.map(({ strategy, value }, at) => (
          <PlanCard
            key={at}
            title={`For ${PACES[at]}, patched`}
            strategy={strategy}
            total={value}
            baseline={each[at].own.strategy}
          />
        ))}
        <PlanCard title="For both" strategy={shared.strategy} total={shared.value} />
      </SideBySide>
      <Working lines={[['EVSS', `${tex(shared.value)} - (${mean}) = ${tex(low)}`]]} />
      <Caption>
        Planning for one scenario costs <strong>{pencil(low)} points</strong>
        {high > low + 0.005
          ? `, or up to ${pencil(high)} if you pick the worst of equally small patches.`
          : '.'}
      </Caption>
    </Slide>
  );
}

function Knowing(): ReactNode {
  const [plans, problem] = useScenarioPlans();
  if (!plans || !problem) return <Waiting />;
  const { shared, each, evpi } = plans;
  const mean = products(
    [...problem.weights],
    each.map(({ own }) => own.value),
  );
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
          <PlanCard
            key={at}
            title={`Known to be ${PACES[at]}`}
            strategy={own.strategy}
            total={own.value}
          />
        ))}
        <PlanCard title="Not known" strategy={shared.strategy} total={shared.value} />
      </SideBySide>
      <Working lines={[['EVPI', `(${mean}) - ${tex(shared.value)} = ${tex(evpi.absolute)}`]]} />
      <Caption>
        Knowing the true scenario is worth <strong>{pencil(evpi.absolute)} points</strong>.
      </Caption>
    </Slide>
  );
}

function Question(): ReactNode {
  const [plans, problem] = useScenarioPlans();
  if (!plans || !problem) return <Waiting />;
  const { strategy } = plans.each[0].own;
  const evaluation = evaluate({ ...problem, weights: Float64Array.of(0.99, 0.01) }, strategy);
  return (
    <Predict
      question={
        <>
          New evidence leaves slow decline a chance of just 1%.{' '}
          <strong>May you now use the best plan for fast decline?</strong>
        </>
      }
      answer={{ options: ['Yes', 'No'], right: [evaluation.feasible ? 'Yes' : 'No'] }}
      why={`It ${evaluation.feasible ? 'fits in both scenarios, whatever their chances' : 'still overflows if decline is slow'}. Chances weigh the totals, but the capacity must hold in every scenario that you list.`}
      knobs={['spread', 'capacity']}
    >
      {() => (
        <>
          <PlanCard
            title="Best plan for fast decline"
            strategy={strategy}
            overPeriods={periodsOver(evaluation)}
          />
          <UseInEach problem={problem} strategy={strategy} />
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
