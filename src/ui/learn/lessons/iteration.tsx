import { useMemo, type ReactNode } from 'react';
import { CartesianGrid, Line, LineChart, ReferenceDot, Tooltip, XAxis, YAxis } from 'recharts';
import { CLOSE_ENOUGH, iterate } from '../../../analyze/course/forever.ts';
import type { Iteration, Iterations } from '../../../analyze/course/forever.ts';
import { named, times } from '../../../analyze/course/sum.ts';
import { formatCount } from '../../../formats/numbers/display.ts';
import { range } from '../../../model/vectors.ts';
import { ChartFrame } from '../../charts/ChartFrame.tsx';
import { CHART, GRID, SERIES, TOOLTIP, xAxis, yAxis } from '../../charts/chartStyle.ts';
import { ticksUpTo } from '../../charts/ticks.ts';
import { Term } from '../../glossary/Term.tsx';
import { COLORS } from '../../theme/colors.ts';
import { useLesson } from '../lesson.ts';
import { CompactTable } from '../parts/CompactTable.tsx';
import { SideBySide } from '../parts/LessonPlan.tsx';
import { Player } from '../parts/Player.tsx';
import { Predict } from '../parts/Predict.tsx';
import { Caption, Slide } from '../parts/Slide.tsx';
import { useFrames } from '../presenting.ts';
import { worked, Worked, Working } from '../sums/Worked.tsx';
import { pathName, pencil } from '../wording.ts';

const SWEEPS_SHOWN = 5;
/** The sweeps that a student is given before predicting the next. */
const SWEEPS_GIVEN = 6;

function useIterations(): Iterations {
  const { clinic, numbers } = useLesson();
  const { discount } = numbers;
  return useMemo(() => iterate(clinic.tables[0], discount, SWEEPS_GIVEN + 1), [clinic, discount]);
}

const served = ({ policy }: Iteration): string => pathName([policy]);

interface IterationTableProps {
  title: string;
  counter: string;
  done: Iteration[];
  /** Those still to come are left blank. */
  rows: number;
}

function IterationTable({ title, counter, done, rows }: IterationTableProps): ReactNode {
  const cells = (each: Iteration | undefined): ReactNode[] => {
    if (!each) return ['', '', '', ''];
    return [served(each), ...[...each.worths, each.error].map(worked)];
  };
  return (
    <div className="min-w-0">
      <p className="text-[0.9375rem] font-semibold">{title}</p>
      <CompactTable
        label={title}
        textColumns={2}
        highlight={done.length - 1}
        columns={[counter, 'Serves', 'Well', 'Sick', 'Error']}
        rows={range(rows).map((at) => [at + 1, ...cells(done.at(at))])}
      />
    </div>
  );
}

export function Sweeps(): ReactNode {
  const { rounds, sweeps } = useIterations();
  const frames = useFrames(SWEEPS_SHOWN);
  const { frame } = frames;
  const { choices, error } = sweeps[frame];
  const round = rounds.at(frame);
  const next = rounds.at(frame + 1);
  const text = (
    <>
      <p>
        <Term id="value-iteration">Value iteration</Term> starts from worths of 0. Each sweep puts
        the last worths into the right side of the equation.
      </p>
      <p>
        <Term id="policy-iteration">Policy iteration</Term> starts by serving nobody. Each round
        solves for its policy’s exact worths, then switches to the care that looks better.
      </p>
      <p>The error is the larger distance to a true worth.</p>
    </>
  );
  return (
    <Slide text={text} knobs={['discount', 'burden']}>
      <Player frames={frames} />
      <SideBySide>
        <IterationTable
          title="Value iteration"
          counter="Sweep"
          done={sweeps.slice(0, frame + 1)}
          rows={SWEEPS_SHOWN}
        />
        <IterationTable
          title="Policy iteration"
          counter="Round"
          done={rounds.slice(0, frame + 1)}
          rows={Math.min(rounds.length, frame + 2)}
        />
      </SideBySide>
      <Working lines={choices.map(({ options, care }) => options[care])} />
      <Caption>
        <strong>Sweep {frame + 1}</strong> leaves an error of <Worked of={error} />.{' '}
        {next
          ? `Policy iteration switches to serving ${served(next)}.`
          : round
            ? 'Policy iteration finds nothing to switch, so it is done, and exact.'
            : `Policy iteration was done after ${formatCount(rounds.length, 'round')}.`}
      </Caption>
    </Slide>
  );
}

function ErrorChart({ sweeps, settled }: { sweeps: Iteration[]; settled: number }): ReactNode {
  const points = sweeps.map((sweep, at) => ({ sweep: at + 1, error: sweep.error.value }));
  const [across, up] = [ticksUpTo(sweeps.length), ticksUpTo(points[0].error)];
  return (
    <ChartFrame
      title="The error of value iteration"
      height={240}
      legend={[
        { label: 'The policy is the best from here on', color: COLORS.special, shape: 'dot' },
      ]}
      table={() => ({
        columns: ['Sweep', 'Error', 'Serves'],
        rows: sweeps.map((sweep, at) => [at + 1, sweep.error.value, served(sweep)]),
      })}
    >
      <LineChart {...CHART} data={points}>
        <CartesianGrid {...GRID} />
        <XAxis
          {...xAxis('Sweep')}
          dataKey="sweep"
          type="number"
          domain={[0, 'dataMax']}
          ticks={across}
        />
        <YAxis {...yAxis('Error (points)')} domain={[0, up[up.length - 1]]} ticks={up} />
        <Tooltip {...TOOLTIP} labelFormatter={(sweep) => `Sweep ${Number(sweep)}`} />
        <Line
          {...SERIES}
          name="Error"
          dataKey="error"
          stroke={COLORS.ink}
          strokeWidth={2}
          dot={false}
        />
        <ReferenceDot
          x={settled + 1}
          y={points[settled].error}
          r={6}
          fill={COLORS.special}
          stroke={COLORS.surface}
        />
      </LineChart>
    </ChartFrame>
  );
}

export function Settling(): ReactNode {
  const { sweeps } = useIterations();
  const settled = sweeps.findLastIndex(({ isBest }) => !isBest) + 1;
  const close = sweeps.findIndex(({ error }) => error.value < CLOSE_ENOUGH);
  const text = (
    <>
      <p>
        Value iteration never arrives, but each sweep multiplies its error by the discount factor or
        less. The nearer that is to 1, the longer it can take.
      </p>
      <p>
        To choose, you need only know which of two sums is larger. So{' '}
        <strong>the policy usually settles long before the worths</strong>.
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['discount', 'burden']}>
      <ErrorChart sweeps={sweeps} settled={settled} />
      <Caption>
        The policy is the best from <strong>sweep {settled + 1}</strong>, when the error is{' '}
        <Worked of={sweeps[settled].error} />. It takes <strong>{close + 1} sweeps</strong> to bring
        the error under {CLOSE_ENOUGH}, to{' '}
        <Worked of={sweeps[close].error}>{pencil(sweeps[close].error, 4)}</Worked>.
      </Caption>
    </Slide>
  );
}

export function NextError(): ReactNode {
  const { discount } = useLesson().numbers;
  const { sweeps } = useIterations();
  const [given, next] = [sweeps[SWEEPS_GIVEN - 1].error, sweeps[SWEEPS_GIVEN].error];
  const most = named('At most', times(discount, given));
  return (
    <Predict
      question={
        <>
          After sweep {SWEEPS_GIVEN} the error is <Worked of={given} />. Without doing the sweep,{' '}
          <strong>how large can it be after the next, at most?</strong>
        </>
      }
      answer={{ value: most, unit: 'points' }}
      why={
        <>
          A sweep averages the old errors and discounts them. It is in fact <Worked of={next} />.
        </>
      }
      knobs={['discount', 'burden']}
    >
      {(revealed) => (
        <>
          <IterationTable
            title="Value iteration"
            counter="Sweep"
            done={sweeps.slice(0, SWEEPS_GIVEN + Number(revealed))}
            rows={SWEEPS_GIVEN + 1}
          />
          {revealed && <Working lines={[most]} />}
        </>
      )}
    </Predict>
  );
}
