import type { ReactNode } from 'react';
import { SICK, smallClinic } from '../../../analyze/course/clinic.ts';
import { worthTable, type Worths } from '../../../analyze/course/worthTable.ts';
import { evaluate } from '../../../evaluate/evaluate.ts';
import { nominalOf } from '../../../model/scenarios.ts';
import { CARES } from '../../../model/types.ts';
import { range } from '../../../model/vectors.ts';
import { capitalized } from '../../../formats/display.ts';
import { classes } from '../../controls/classes.ts';
import { Term } from '../../glossary/Term.tsx';
import { useLesson, type Lesson } from '../lesson.ts';
import { CareTable } from '../parts/CareTable.tsx';
import { Formula, Working } from '../parts/Formula.tsx';
import { PlanCard } from '../parts/PlanCard.tsx';
import { Player } from '../parts/Player.tsx';
import { Predict } from '../parts/Predict.tsx';
import { Caption, Slide } from '../parts/Slide.tsx';
import { useFrames } from '../presenting.ts';
import { pencil, products, tex } from '../wording.ts';

interface WorthTableProps {
  worths: Worths;
  /** How many decision cells are filled in, from the last period backwards. */
  filled: number;
  pointing?: boolean;
}

function WorthTable({
  worths: { values, strategy },
  filled,
  pointing,
}: WorthTableProps): ReactNode {
  const { states } = useLesson().model;
  const cell = (period: number, state: number): ReactNode => {
    const turn = (strategy.length - 1 - period) * states.length + state + 1;
    const care = CARES[strategy[period]?.[state]] ?? 'final';
    const look = { special: 'bg-special text-on-special', regular: 'bg-regular', final: 'bg-page' }[
      care
    ];
    return (
      <td
        key={period}
        className={classes(
          'h-13 rounded-md text-center leading-tight',
          turn <= filled ? look : 'border border-dashed border-line-strong',
          pointing &&
            turn === filled &&
            turn > 0 &&
            'ring-2 ring-ink ring-offset-2 ring-offset-surface',
        )}
      >
        {turn <= filled && (
          <>
            <b className="block text-base font-semibold">{pencil(values[period][state])}</b>{' '}
            <span className="text-xs">{care}</span>
          </>
        )}
      </td>
    );
  };
  return (
    <table
      aria-label="Worth of one patient"
      className="w-full table-fixed border-separate border-spacing-1.5"
    >
      <thead className="text-xs text-muted">
        <tr className="*:font-normal">
          <th className="w-11 text-left">Worth</th>
          {values.map((_, period) => (
            <th key={period}>Period {period + 1}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {states.map((name, state) => (
          <tr key={name}>
            <th scope="row" className="text-left text-[0.8125rem] font-medium">
              {name}
            </th>
            {values.map((_, period) => cell(period, state))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Backwards(): ReactNode {
  const { model, problem } = useLesson();
  const worths = worthTable(problem);
  const { values, actionValues, strategy } = worths;
  const frames = useFrames(strategy.flat().length + 1);
  const { frame } = frames;
  const [period, state] = [strategy.length - Math.ceil(frame / 2), (frame + 1) % 2];
  const option = (action: number): [string, string] => {
    const { rewards, transitions } = nominalOf(model)[CARES[action]];
    const later = products(transitions[state].slice(0, 2), values[period + 1]);
    const worth = tex(actionValues[period][state][action]);
    return [capitalized(CARES[action]), `${tex(rewards[state])} + ${later} = ${worth}`];
  };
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
      <WorthTable worths={worths} filled={frame} pointing />
      {frame > 0 && <Working lines={range(2).map(option)} />}
      <Caption>
        {frame === 0 ? (
          'In period 4 nothing is left to decide: a patient is worth the final reward. The Dead are worth 0 throughout.'
        ) : (
          <>
            <strong>
              {model.states[state]}, period {period + 1}:
            </strong>{' '}
            choose {CARES[strategy[period][state]]} care, worth {pencil(values[period][state])}.
          </>
        )}
      </Caption>
    </Slide>
  );
}

function BestPlan(): ReactNode {
  const { problem } = useLesson();
  const worths = worthTable(problem);
  const { strategy, values, total } = worths;
  const text = (
    <>
      <p>The colours of the table are the best plan. Six comparisons found it among 64 plans.</p>
      <p>
        Raise the burden, and special care retreats from the last periods first: late care has
        little time left to pay off.
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['burden', 'cure']}>
      <WorthTable worths={worths} filled={Infinity} />
      <Working
        lines={[
          ['Backwards', `${products([...problem.initial], values[0])} \\approx ${tex(total)}`],
        ]}
      />
      <PlanCard
        title="Scored forwards"
        strategy={strategy}
        total={evaluate(problem, strategy).value}
      />
    </Slide>
  );
}

function Question(): ReactNode {
  const { model, problem, numbers } = useLesson();
  const nominal = nominalOf(model);
  const [regular, special] = worthTable(problem).actionValues[2][SICK];
  const gain = special - regular + numbers.burden;
  const later = (action: number): [string, string] => {
    const { rewards, transitions } = nominal[CARES[action]];
    const sum = products(transitions[SICK].slice(0, 2), nominal.finalRewards);
    return [
      `After ${CARES[action]} care`,
      `${sum} = ${tex([regular, special][action] - rewards[SICK])}`,
    ];
  };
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
        gain > 0
          ? 'That is what special care adds to period 4. Any smaller burden is worth bearing.'
          : 'Special care adds nothing to period 4 here, so no burden is worth bearing.'
      }
      knobs={['cure']}
    >
      {(revealed) => (
        <>
          <CareTable model={model} />
          <p className="text-[0.8125rem] text-muted">
            In period 4, Well is worth 10 and Sick {pencil(numbers.sick)}.
          </p>
          {revealed && <Working lines={[later(0), later(1), ['Difference', tex(gain)]]} />}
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
