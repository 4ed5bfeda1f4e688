import type { ReactNode } from 'react';
import { SICK, smallClinic, WELL } from '../../../analyze/course/clinic.ts';
import { periodByPeriod } from '../../../analyze/course/periodByPeriod.ts';
import { evaluate } from '../../../evaluate/evaluate.ts';
import { sum } from '../../../model/vectors.ts';
import { Legend } from '../../charts/Legend.tsx';
import { PLAN_LEGEND } from '../../charts/planTable.ts';
import { DataTable } from '../../controls/DataTable.tsx';
import { Term } from '../../glossary/Term.tsx';
import { useLesson, type Lesson } from '../lesson.ts';
import { CareTable } from '../parts/CareTable.tsx';
import { Formula, Working } from '../parts/Formula.tsx';
import { flipped, PlanCard, SideBySide } from '../parts/PlanCard.tsx';
import { Player } from '../parts/Player.tsx';
import { Predict } from '../parts/Predict.tsx';
import { Caption, Slide } from '../parts/Slide.tsx';
import { useFrames } from '../presenting.ts';
import { pencil, products, signed, tex } from '../wording.ts';

function Rewards(): ReactNode {
  const { model, problem, plan, numbers } = useLesson();
  const text = (
    <>
      <p>
        Each period earns a <Term id="reward">reward</Term>: 10 points for a Well patient,{' '}
        {pencil(numbers.sick)} for a Sick one and none for the Dead.
      </p>
      <p>
        Special care improves the chances, but it is a burden that takes {pencil(numbers.burden)}{' '}
        off the reward. A <Term id="plan">plan</Term> says who gets it, and when.{' '}
        <strong>Click a cell</strong> and watch the total.
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['sick', 'burden']}>
      <CareTable model={model} />
      <PlanCard title="Your plan" strategy={plan} total={evaluate(problem, plan).value} editable>
        <Legend items={PLAN_LEGEND} />
      </PlanCard>
      <p className="text-[0.8125rem] text-muted">
        There are four periods and three decisions. Period 4 only collects a{' '}
        <Term id="final-reward">final reward</Term>, the same as under regular care.
      </p>
    </Slide>
  );
}

function ForwardEquations(): ReactNode {
  const { model, plan } = useLesson();
  const periods = periodByPeriod(model, plan);
  const frames = useFrames(periods.length);
  const { frame } = frames;
  const { people, rewards, transitions, earned } = periods[frame];
  const living = people.slice(0, 2);
  const soFar = (period: number): number =>
    sum(periods.slice(0, period + 1).map((each) => each.earned));
  const next = (state: number): [string, string] => [
    `${model.states[state]} next`,
    `${products(
      living,
      transitions.map((row) => row[state]),
    )} = ${tex(periods[frame + 1].people[state])}`,
  ];
  const served = model.states.filter((_, state) => plan[frame]?.[state] === 1);
  const text = (
    <>
      <p>
        To score a plan, repeat two sums in each period. They are the{' '}
        <Term id="forward-equations">forward equations</Term>:
      </p>
      <p className="space-y-1 *:block">
        <Formula>{String.raw`\text{earned}_t = \sum_i m_t(i)\, r(i)`}</Formula>
        <Formula>{String.raw`m_{t+1}(j) = \sum_i m_t(i)\, P(i \to j)`}</Formula>
      </p>
      <p>
        Here <Formula>m</Formula> counts patients, and the plan picks each group’s reward{' '}
        <Formula>r</Formula> and chances <Formula>P</Formula>.
      </p>
      <PlanCard title="Your plan" strategy={plan} editable />
    </>
  );
  return (
    <Slide text={text} knobs={['burden']}>
      <Player frames={frames} />
      <DataTable
        label="The cohort, period by period"
        highlight={frame}
        columns={['Period', 'Well', 'Sick', 'Dead', 'Earned', 'So far']}
        rows={periods.map((period, at) => [
          at + 1,
          ...period.people.map((count) => (at <= frame + 1 ? pencil(count) : '')),
          ...[period.earned, soFar(at)].map((points) => (at <= frame ? pencil(points) : '')),
        ])}
      />
      <Working
        lines={[
          ['Earned', `${products(living, rewards)} = ${tex(earned)}`],
          ...(frame < frames.last ? [next(WELL), next(SICK)] : []),
        ]}
      />
      <Caption>
        <strong>Period {frame + 1}.</strong>{' '}
        {frame < frames.last ? (
          `Special care goes to ${served.length > 0 ? `the ${served.join(' and the ')}` : 'nobody'}.`
        ) : (
          <>
            With the final rewards, the plan’s total is <strong>{pencil(soFar(frame))}</strong>.
          </>
        )}
      </Caption>
    </Slide>
  );
}

function Question(): ReactNode {
  const { model, plan } = useLesson();
  const cell = { period: 0, state: WELL };
  const other = flipped(plan, cell);
  const [before, after] = [plan, other].map((strategy) =>
    periodByPeriod(model, strategy).map(({ earned }) => earned),
  );
  const changes = after.map((earned, period) => earned - before[period]);
  const change = sum(changes);
  const right = Math.abs(change) < 1e-9 ? 'Stays' : change > 0 ? 'Rises' : 'Falls';
  const totals = (label: string, row: number[], write = pencil): string[] => [
    label,
    ...[...row, sum(row)].map((points) => write(points)),
  ];
  return (
    <Predict
      question={
        <>
          Switch the Well to {other[0][WELL] ? 'special' : 'regular'} care in period 1 only.{' '}
          <strong>What happens to the total?</strong>
        </>
      }
      answer={{ options: ['Rises', 'Stays', 'Falls'], right: [right] }}
      why={`Period 1 changes by ${signed(changes[0])} and the later ones by ${signed(change - changes[0])}, which makes ${signed(change)}. A decision is felt long after its period.`}
      knobs={['sick', 'burden']}
    >
      {(revealed) => (
        <>
          <SideBySide>
            <PlanCard title="Your plan" strategy={plan} total={sum(before)} />
            <PlanCard
              title="Switched"
              strategy={other}
              baseline={plan}
              total={revealed ? sum(after) : undefined}
            />
          </SideBySide>
          {revealed ? (
            <DataTable
              label="Earned per period"
              highlight={2}
              columns={['Earned in period', ...before.map((_, period) => period + 1), 'Total']}
              rows={[
                totals('Your plan', before),
                totals('Switched', after),
                totals('Change', changes, signed),
              ]}
            />
          ) : (
            <CareTable model={model} />
          )}
        </>
      )}
    </Predict>
  );
}

export const VALUE: Lesson = {
  id: 'value',
  title: 'The value of a plan',
  idea: 'Follow the cohort forwards, and add up what it earns.',
  numbers: { sick: 4, burden: 3 },
  plan: '01-01-00',
  model: smallClinic,
  steps: [
    { id: 'rewards', title: 'Rewards and plans', View: Rewards },
    { id: 'forward', title: 'The forward equations', View: ForwardEquations },
    { id: 'predict', title: 'Predict', View: Question },
  ],
};
