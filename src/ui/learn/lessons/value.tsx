import type { ReactNode } from 'react';
import { SICK, smallClinic, WELL } from '../../../analyze/course/clinic.ts';
import { planSums } from '../../../analyze/course/cohortSums.ts';
import { minus, named, plus, type Sum } from '../../../analyze/course/sum.ts';
import { Legend } from '../../charts/Legend.tsx';
import { careLegend } from '../../charts/careGrid.ts';
import { DataTable } from '../../controls/DataTable.tsx';
import { Term } from '../../glossary/Term.tsx';
import { useLesson, type Lesson } from '../lesson.ts';
import { Formula } from '../parts/Formula.tsx';
import { flipped, LessonPlan, SideBySide } from '../parts/LessonPlan.tsx';
import { Player } from '../parts/Player.tsx';
import { Predict } from '../parts/Predict.tsx';
import { Caption, Slide } from '../parts/Slide.tsx';
import { useFrames } from '../presenting.ts';
import { ClinicCareTable } from '../sums/ClinicGivens.tsx';
import { worked, Worked, Working } from '../sums/Worked.tsx';
import { pencil, signed } from '../wording.ts';

function Rewards(): ReactNode {
  const { clinic, plan, numbers } = useLesson();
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
      <ClinicCareTable table={clinic.tables[0]} />
      <LessonPlan title="Your plan" strategy={plan} total={planSums(clinic, plan).total} editable>
        <Legend items={careLegend()} />
      </LessonPlan>
      <p className="text-[0.8125rem] text-muted">
        There are four periods and three decisions. Period 4 only collects a{' '}
        <Term id="final-reward">final reward</Term>, the same as under regular care.
      </p>
    </Slide>
  );
}

function ForwardEquations(): ReactNode {
  const { clinic, plan } = useLesson();
  const [periods] = planSums(clinic, plan).cohorts;
  const frames = useFrames(periods.length);
  const { frame } = frames;
  const { earned, soFar } = periods[frame];
  const next = periods.at(frame + 1)?.people;
  const served = clinic.model.states.filter((_, state) => plan[frame]?.[state] === 1);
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
      <LessonPlan title="Your plan" strategy={plan} editable />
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
          ...period.people.map((count, column) => at <= frame + 1 && worked(count, column)),
          at <= frame && <Worked key="earned" of={period.earned} />,
          at <= frame && <Worked key="so far" of={period.soFar} />,
        ])}
      />
      <Working lines={[['Earned', earned], ...(next ? [next[WELL], next[SICK]] : [])]} />
      <Caption>
        <strong>Period {frame + 1}.</strong>{' '}
        {frame < frames.last ? (
          `Special care goes to ${served.length > 0 ? `the ${served.join(' and the ')}` : 'nobody'}.`
        ) : (
          <>
            With the final rewards, the plan’s total is{' '}
            <strong>
              <Worked of={soFar} />
            </strong>
            .
          </>
        )}
      </Caption>
    </Slide>
  );
}

function Question(): ReactNode {
  const { clinic, plan } = useLesson();
  const cell = { period: 0, state: WELL };
  const other = flipped(plan, cell);
  const [before, after] = [plan, other].map((strategy, at) => {
    const { cohorts, total } = planSums(clinic, strategy);
    return [...cohorts[0].map(({ earned }) => earned), total].map((sum) => ({
      ...sum,
      name: `${sum.name}, ${at ? 'switched' : 'your plan'}`,
    }));
  });
  const periods = before.slice(0, -1).map((_, period) => period + 1);
  const changes = after.map((earned, at) =>
    named(
      `Change in ${periods[at] ? `period ${periods[at]}` : 'the total'}`,
      minus(earned, before[at]),
    ),
  );
  const change = changes[periods.length];
  const later = named('Change in the later periods', plus(...changes.slice(1, -1)));
  const right = Math.abs(change.value) < 1e-9 ? 'Stays' : change.value > 0 ? 'Rises' : 'Falls';
  const cells = (row: Sum[], write: (sum: Sum) => string = pencil): ReactNode[] =>
    row.map((sum) => (
      <Worked key={sum.name} of={sum}>
        {write(sum)}
      </Worked>
    ));
  const [first, rest, all] = cells([changes[0], later, change], signed);
  return (
    <Predict
      question={
        <>
          Switch the Well to {other[0][WELL] ? 'special' : 'regular'} care in period 1 only.{' '}
          <strong>What happens to the total?</strong>
        </>
      }
      answer={{ options: ['Rises', 'Stays', 'Falls'], right: [right] }}
      why={
        <>
          Period 1 changes by {first} and the later ones by {rest}, which makes {all}. A decision is
          felt long after its period.
        </>
      }
      knobs={['sick', 'burden']}
    >
      {(revealed) => (
        <>
          <SideBySide>
            <LessonPlan title="Your plan" strategy={plan} total={before.at(-1)} />
            <LessonPlan
              title="Switched"
              strategy={other}
              baseline={plan}
              total={revealed ? after.at(-1) : undefined}
            />
          </SideBySide>
          {revealed ? (
            <DataTable
              label="Earned per period"
              highlight={2}
              columns={['Earned in period', ...periods, 'Total']}
              rows={[
                ['Your plan', ...cells(before)],
                ['Switched', ...cells(after)],
                ['Change', ...cells(changes, signed)],
              ]}
            />
          ) : (
            <ClinicCareTable table={clinic.tables[0]} />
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
