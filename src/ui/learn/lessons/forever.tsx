import type { ReactNode } from 'react';
import { endlessClinic, WELL } from '../../../analyze/course/clinic.ts';
import { CARE_NAMES, REGULAR } from '../../../analyze/course/clinicTable.ts';
import { discountedStream, switchers, trialOf } from '../../../analyze/course/forever.ts';
import { formatList } from '../../../formats/numbers/display.ts';
import { bitsToPolicy } from '../../../solve/policyBits.ts';
import { Segmented } from '../../controls/Segmented.tsx';
import { Term } from '../../glossary/Term.tsx';
import { useLesson, type Lesson } from '../lesson.ts';
import { CompactTable } from '../parts/CompactTable.tsx';
import { Formula } from '../parts/Formula.tsx';
import { Player } from '../parts/Player.tsx';
import { Caption, Slide } from '../parts/Slide.tsx';
import { ChoiceWorking } from '../parts/WorthTable.tsx';
import { useFrames } from '../presenting.ts';
import { worked, Worked, Working } from '../sums/Worked.tsx';
import { pencil, POLICY_NAMES } from '../wording.ts';
import { NextError, Settling, Sweeps } from './iteration.tsx';

const PERIODS_SHOWN = 6;

function Discounting(): ReactNode {
  const { clinic, numbers } = useLesson();
  const reward = clinic.tables[0].rewards[REGULAR][WELL];
  const { periods, total } = discountedStream(reward, numbers.discount, PERIODS_SHOWN);
  const frames = useFrames(periods.length + 1);
  const { frame, last } = frames;
  const text = (
    <>
      <p>
        A clinic has no last period. But a patient who stayed Well for ever would earn{' '}
        {pencil(reward)} points without end, and endless totals cannot be compared.
      </p>
      <p>
        So count each period for a little less than the one before: multiply by a factor{' '}
        <Formula>d</Formula>. This is <Term id="discounting">discounting</Term>, and it makes{' '}
        <strong>an endless sum finite</strong>.
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['discount']}>
      <Player frames={frames} />
      <CompactTable
        label="A patient who stays Well"
        highlight={frame}
        columns={['Period', 'Weight', 'Worth today', 'So far', 'Still to come']}
        rows={periods.map(({ weight, worth, soFar, rest }, at) => [
          at + 1,
          ...[weight, worth, soFar, rest].map((amount, key) => at <= frame && worked(amount, key)),
        ])}
      />
      <Working
        lines={[frame < last ? ['Worth today', periods[frame].worth] : ['For ever', total]]}
      />
      <Caption>
        {frame < last ? (
          <>
            <strong>Period {frame + 1}.</strong> Its {pencil(reward)} points are worth{' '}
            <Worked of={periods[frame].worth} /> today.
          </>
        ) : (
          <>
            What is still to come shrinks by the factor each period. The sum creeps up to{' '}
            <strong>
              <Worked of={total} />
            </strong>{' '}
            and never passes it.
          </>
        )}
      </Caption>
    </Slide>
  );
}

function Bellman(): ReactNode {
  const { clinic, numbers } = useLesson();
  const [table] = clinic.tables;
  const { frame, show } = useFrames(POLICY_NAMES.length);
  const trial = trialOf(table, bitsToPolicy(frame, 2), numbers.discount, 'under this policy');
  const switches = switchers(trial).map(
    (state) => `${CARE_NAMES[trial.choices[state].care]} care for the ${table.states[state]}`,
  );
  const text = (
    <>
      <p>
        With no end to work back from, every period looks the same. So one{' '}
        <Term id="fixed-policy">policy</Term> serves for ever, and the best one’s worths meet the{' '}
        <Term id="bellman-equation">Bellman equation</Term>:
      </p>
      <p>
        <Formula>{String.raw`V(i) = {\max_a\, [\,r_a(i) + d \sum_j P_a(i \to j)\, V(j)\,]}`}</Formula>
      </p>
      <p>
        The same <Formula>V</Formula> is on both sides. <strong>Try each policy</strong> to see
        which one passes.
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['discount', 'burden']}>
      <Segmented
        label="Special care for ever for"
        value={frame}
        options={POLICY_NAMES.map((label, value) => ({ value, label }))}
        onChange={show}
      />
      {table.states.map((name, state) => (
        <div key={name} role="group" aria-label={name} className="space-y-1">
          <p className="text-[0.9375rem]">
            One {name} patient is then worth{' '}
            <b className="font-semibold">
              <Worked of={trial.worths[state]} />
            </b>
            . Look one period ahead:
          </p>
          <ChoiceWorking choice={trial.choices[state]} />
        </div>
      ))}
      <Caption>
        {switches.length > 0 ? (
          <>
            <strong>It fails.</strong> By its own worths, {formatList(switches)} would earn more.
          </>
        ) : (
          <>
            <strong>It passes.</strong> Each worth equals the better of its two sums, so no policy
            earns more.
          </>
        )}
      </Caption>
    </Slide>
  );
}

export const FOREVER: Lesson = {
  id: 'forever',
  title: 'Planning for ever',
  idea: 'With no last period, repeat one sum until it settles.',
  numbers: { discount: 0.9, burden: 3 },
  model: endlessClinic,
  steps: [
    { id: 'discount', title: 'Discounting', View: Discounting },
    { id: 'bellman', title: 'The Bellman equation', View: Bellman },
    { id: 'sweeps', title: 'Two ways to solve it', View: Sweeps },
    { id: 'settling', title: 'What settles first', View: Settling },
    { id: 'predict', title: 'Predict', View: NextError },
  ],
};
