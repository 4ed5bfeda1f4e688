import { Dices } from 'lucide-react';
import type { ReactNode } from 'react';
import { bestPlan } from '../../../analyze/course/bestPlans.ts';
import { challengeClinic } from '../../../analyze/course/clinic.ts';
import { isBetter } from '../../../analyze/isBetter.ts';
import { evaluate } from '../../../evaluate/evaluate.ts';
import { strategyUnderRules, type Problem } from '../../../model/problem.ts';
import { sum } from '../../../model/vectors.ts';
import { padpNetwork } from '../../../solve/padp/literalPadp.ts';
import type { Plan } from '../../../solve/types.ts';
import { engine } from '../../../workers/browserEngine.ts';
import { Button } from '../../controls/Button.tsx';
import { Term } from '../../glossary/Term.tsx';
import { setParams } from '../address.ts';
import { periodsOver } from '../../plan/wording.ts';
import { useLesson, type Lesson } from '../lesson.ts';
import { CareTable } from '../parts/CareTable.tsx';
import { PlacesUsed } from '../parts/PlacesUsed.tsx';
import { PlanCard } from '../parts/PlanCard.tsx';
import { Predict } from '../parts/Predict.tsx';
import { Caption, Slide, Waiting } from '../parts/Slide.tsx';
import { useWorkedOut } from '../useWorkedOut.ts';
import { pencil } from '../wording.ts';

interface Rivals {
  best: Plan;
  padp: number;
  noCare: number;
}

async function solveRivals(problem: Problem): Promise<Rivals> {
  const noCare = evaluate(
    problem,
    strategyUnderRules(problem, () => 0),
  ).value;
  return {
    best: await bestPlan(engine.runTask, problem),
    padp: padpNetwork(problem).value ?? noCare,
    noCare,
  };
}

/** 0 without special care and 100 for the best plan, and for nothing less. */
function scoreOf(value: number, { best, noCare }: Rivals): number {
  if (!isBetter(best.value, value)) return 100;
  return isBetter(value, noCare) ? Math.floor((100 * (value - noCare)) / (best.value - noCare)) : 0;
}

function ScoreBar({ name, score }: { name: string; score: number | undefined }): ReactNode {
  return (
    <li className="flex h-6 items-center gap-2 text-[0.8125rem]">
      <span className="w-13 shrink-0 font-medium">{name}</span>
      <span aria-hidden className="h-3 grow rounded-xs bg-sunken">
        <span
          className="block h-full rounded-xs bg-ink transition-[width]"
          style={{ width: `${score ?? 0}%` }}
        />
      </span>{' '}
      <b className="w-7 shrink-0 text-right font-semibold tabular-nums">{score ?? '–'}</b>
    </li>
  );
}

function Briefing(): ReactNode {
  const { model, numbers } = useLesson();
  const text = (
    <>
      <p>
        A larger clinic has 40 patients Well, 35 At risk and 25 Sick, with{' '}
        {pencil(numbers.capacity)} places and five decisions. That makes 32,768 plans.
      </p>
      <p>
        Three <Term id="scenario">scenarios</Term> vary these numbers by about 10%, and your plan
        must fit in all of them. Where would special care do most?
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['capacity']}>
      <CareTable model={model} />
    </Slide>
  );
}

function Play(): ReactNode {
  const { plan, numbers, problem: current } = useLesson();
  const [rivals, problem] = useWorkedOut(current, solveRivals);
  if (!rivals || !problem) return <Waiting />;
  const evaluation = evaluate(problem, plan);
  const { value, feasible } = evaluation;
  const over = periodsOver(evaluation);
  const verdict = (): string => {
    if (!feasible) return `Period ${over[0] + 1} overflows, so this plan does not count.`;
    const short = pencil(rivals.best.value - value);
    if (!isBetter(rivals.best.value, value)) return 'You found the best plan. Nothing can beat it.';
    if (isBetter(value, rivals.padp))
      return `You beat PADP. The best plan is still ${short} points ahead.`;
    if (isBetter(rivals.padp, value))
      return `PADP is ${pencil(rivals.padp - value)} points ahead of you.`;
    return `You are level with PADP. The best plan is still ${short} points ahead.`;
  };
  const text = (
    <>
      <p>
        <strong>Click cells</strong> to give special care. Regular care throughout scores 0, and the{' '}
        <Term id="optimum">proven best</Term> plan 100.
      </p>
      <p>Can you beat PADP? Can you reach 100?</p>
      <Button icon={Dices} onClick={() => setParams({ seed: numbers.seed + 1, plan: undefined })}>
        Another clinic
      </Button>
    </>
  );
  return (
    <Slide text={text} knobs={['capacity']}>
      <PlanCard title="Your plan" strategy={plan} total={value} overPeriods={over} editable />
      <div className="grid gap-x-6 gap-y-3 sm:grid-cols-2">
        <PlacesUsed
          title="Most places used"
          evaluation={evaluation}
          capacity={problem.capacity[0]}
        />
        <div>
          <p className="mb-1 text-xs text-muted">Score</p>
          <ul aria-label="Scores">
            <ScoreBar name="You" score={feasible ? scoreOf(value, rivals) : undefined} />
            <ScoreBar name="PADP" score={scoreOf(rivals.padp, rivals)} />
            <ScoreBar name="Best" score={100} />
          </ul>
        </div>
      </div>
      <Caption>{verdict()}</Caption>
    </Slide>
  );
}

function Question(): ReactNode {
  const { plan, model, problem: current } = useLesson();
  const [rivals, problem] = useWorkedOut(current, solveRivals);
  if (!rivals || !problem) return <Waiting />;
  const { strategy, value } = rivals.best;
  const served = model.states.map((_, state) => sum(strategy.map((policy) => policy[state])));
  const most = Math.max(...served);
  const own = evaluate(problem, plan);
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
          <PlanCard
            title="Your plan"
            strategy={plan}
            total={own.value}
            overPeriods={periodsOver(own)}
          />
          {revealed && <PlanCard title="Best plan" strategy={strategy} total={value} />}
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
  steps: [
    { id: 'clinic', title: 'The clinic', View: Briefing },
    { id: 'play', title: 'Your move', View: Play },
    { id: 'predict', title: 'Predict', View: Question },
  ],
};
