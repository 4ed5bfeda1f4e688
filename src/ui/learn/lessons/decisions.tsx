import type { ReactNode } from 'react';
import { SICK, smallClinic } from '../../../analyze/course/clinic.ts';
import { CARE_NAMES, REGULAR, SPECIAL } from '../../../analyze/course/clinicTable.ts';
import { planSums } from '../../../analyze/course/cohortSums.ts';
import { minus, named, products, times } from '../../../analyze/course/sum.ts';
import { worthTable } from '../../../analyze/course/worthTable.ts';
import { Term } from '../../glossary/Term.tsx';
import { useLesson, type Lesson } from '../lesson.ts';
import { Formula } from '../parts/Formula.tsx';
import { LessonPlan } from '../parts/LessonPlan.tsx';
import { Player } from '../parts/Player.tsx';
import { Predict } from '../parts/Predict.tsx';
import { Caption, Slide } from '../parts/Slide.tsx';
import { ChoiceWorking, WorthTable } from '../parts/WorthTable.tsx';
import { useFrames } from '../presenting.ts';
import { ClinicCareTable } from '../sums/ClinicGivens.tsx';
import { Worked, Working } from '../sums/Worked.tsx';
import { pencil } from '../wording.ts';

const PLANS = named(
  'Plans',
  times(4, 4, 4),
  'Nobody, Sick, Well or both, in each of three periods.',
);

function Backwards(): ReactNode {
  const { clinic } = useLesson();
  const worths = worthTable(clinic);
  const { values, choices, strategy } = worths;
  const frames = useFrames(strategy.flat().length + 1);
  const { frame } = frames;
  const [period, state] = [strategy.length - Math.ceil(frame / 2), (frame + 1) % 2];
  const text = (
    <>
      <p>
        A chain with rewards and choices is a <Term id="mdp">Markov decision process</Term>. The
        best care today depends on what each group is worth tomorrow, so{' '}
        <strong>start at the end</strong>:
      </p>
      <p>
        <Formula>{String.raw`V_t(i) = {\max_a\, [\,r_a(i) + \sum_j P_a(i \to j)\, V_{t+1}(j)\,]}`}</Formula>
      </p>
      <p>
        This is <Term id="backward-induction">backward induction</Term>. <Formula>V</Formula> is
        what one patient can expect to earn from then on, with the better kind of care{' '}
        <Formula>a</Formula> each time.
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['burden', 'cure']}>
      <Player frames={frames} />
      <WorthTable worths={worths} filled={frame} />
      {frame > 0 && <ChoiceWorking choice={choices[period][state]} />}
      <Caption>
        {frame === 0 ? (
          'In period 4 nothing is left to decide: a patient is worth the final reward. The Dead are worth 0 throughout.'
        ) : (
          <>
            <strong>
              {clinic.model.states[state]}, period {period + 1}:
            </strong>{' '}
            choose {CARE_NAMES[strategy[period][state]]} care, worth{' '}
            <Worked of={values[period][state]} />.
          </>
        )}
      </Caption>
    </Slide>
  );
}

function BestPlan(): ReactNode {
  const { clinic } = useLesson();
  const worths = worthTable(clinic);
  const { strategy, total } = worths;
  const text = (
    <>
      <p>
        The colours of the table are the best plan. Six comparisons found it among{' '}
        <Worked of={PLANS} /> plans.
      </p>
      <p>
        Raise the burden, and special care retreats from the last periods first: late care has
        little time left to pay off.
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['burden', 'cure']}>
      <WorthTable worths={worths} />
      <Working lines={[['Backwards', total]]} />
      <LessonPlan
        title="Scored forwards"
        strategy={strategy}
        total={planSums(clinic, strategy).total}
      />
    </Slide>
  );
}

function Question(): ReactNode {
  const { clinic, numbers } = useLesson();
  const [table] = clinic.tables;
  const after = CARE_NAMES.map((name, care) =>
    named(
      `After ${name} care`,
      products(table.chances[care][SICK].slice(0, -1), table.finalRewards),
    ),
  );
  const gain = named('Difference', minus(after[SPECIAL], after[REGULAR]));
  return (
    <Predict
      question={
        <>
          Take a Sick patient in period 3, the last decision.{' '}
          <strong>At what burden are the two kinds of care exactly as good?</strong>
        </>
      }
      answer={{ value: gain, unit: 'points' }}
      why={
        gain.value > 0
          ? 'That is what special care adds to period 4. Any smaller burden is worth bearing.'
          : 'Special care adds nothing to period 4 here, so no burden is worth bearing.'
      }
      knobs={['cure']}
    >
      {(revealed) => (
        <>
          <ClinicCareTable table={table} />
          <p className="text-[0.8125rem] text-muted">
            In period 4, Well is worth 10 and Sick {pencil(numbers.sick)}.
          </p>
          {revealed && <Working lines={[...after, gain]} />}
        </>
      )}
    </Predict>
  );
}

export const DECISIONS: Lesson = {
  id: 'decisions',
  title: 'Decisions without a limit',
  idea: 'Solve the last period first, and work backwards.',
  numbers: { burden: 3, cure: 0.5 },
  model: smallClinic,
  steps: [
    { id: 'backward', title: 'Backward induction', View: Backwards },
    { id: 'plan', title: 'The best plan', View: BestPlan },
    { id: 'predict', title: 'Predict', View: Question },
  ],
};
