import { Dices } from 'lucide-react';
import type { ReactNode } from 'react';
import { Bar, BarChart, Tooltip, XAxis, YAxis } from 'recharts';
import { SICK, smallClinic, WELL } from '../../../analyze/course/clinic.ts';
import { noSpecialCare, planSums, type CohortPeriod } from '../../../analyze/course/cohortSums.ts';
import { onePatient } from '../../../analyze/course/onePatient.ts';
import { valueOf } from '../../../analyze/course/sum.ts';
import { formatNumber, formatPercent } from '../../../formats/numbers/display.ts';
import { ChartFrame } from '../../charts/ChartFrame.tsx';
import { CHART, SERIES, TOOLTIP, xAxis, yAxis } from '../../charts/chartStyle.ts';
import { Swatch } from '../../charts/Legend.tsx';
import { Button } from '../../controls/Button.tsx';
import { StateDiagram } from '../../diagram/StateDiagram.tsx';
import { Term } from '../../glossary/Term.tsx';
import { COLORS, stateColor } from '../../theme/colors.ts';
import { setParams } from '../address.ts';
import { useLesson, type Lesson } from '../lesson.ts';
import { Player } from '../parts/Player.tsx';
import { Predict } from '../parts/Predict.tsx';
import { Caption, Slide } from '../parts/Slide.tsx';
import { useFrames } from '../presenting.ts';
import { Worked, Working } from '../sums/Worked.tsx';

const GROUPS = [
  { label: 'Well', color: stateColor(WELL) },
  { label: 'Sick', color: stateColor(SICK) },
  { label: 'Dead', color: COLORS.absorbing },
];

interface Chain {
  periods: CohortPeriod[];
  /** By period and group. */
  counts: number[][];
  diagram: { states: string[]; absorbingState: string; transitions: number[][] };
}

function useChain(): Chain {
  const { clinic } = useLesson();
  const [periods] = planSums(clinic, noSpecialCare(clinic)).cohorts;
  const [{ states, chances }] = clinic.tables;
  return {
    periods,
    counts: periods.map(({ people }) => people.map(valueOf)),
    diagram: { states, absorbingState: 'Dead', transitions: chances[0] },
  };
}

function OnePatient(): ReactNode {
  const { numbers } = useLesson();
  const { periods, diagram } = useChain();
  const path = onePatient(diagram.transitions, periods.length, numbers.seed);
  const frames = useFrames(path.length);
  const [from, to] = [path[frames.frame - 1], path[frames.frame]];
  const verb = to === from ? `stays ${GROUPS[to].label}` : ['recovers', 'falls Sick', 'dies'][to];
  const text = (
    <>
      <p>
        A patient is Well, Sick or Dead. Each period, chance picks one of the arrows that leave
        their <Term id="state">group</Term>.
      </p>
      <p>
        The chances depend on where the patient is now, never on how they got there. That is a{' '}
        <Term id="markov-chain">Markov chain</Term>. Nobody leaves Dead: it is{' '}
        <Term id="absorbing-state">absorbing</Term>.
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['fall', 'recover']}>
      <Player frames={frames}>
        <Button icon={Dices} onClick={() => setParams({ seed: numbers.seed + 1, at: undefined })}>
          Another patient
        </Button>
      </Player>
      <StateDiagram
        {...diagram}
        selected={{ from: from ?? to, to: from === undefined ? undefined : to }}
        travellers={from === undefined ? [] : [{ from, to }]}
        travelKey={frames.frame}
      />
      <ol aria-label="The patient so far" className="flex flex-wrap gap-1.5">
        {path.slice(0, frames.frame + 1).map((state, period) => (
          <li
            key={period}
            className="flex items-center gap-1.5 rounded-md bg-page px-2 py-1 text-xs"
          >
            <Swatch color={GROUPS[state].color} shape="dot" />
            {GROUPS[state].label}
          </li>
        ))}
      </ol>
      <Caption>
        <strong>Period {frames.frame + 1}.</strong>{' '}
        {from === undefined
          ? 'The patient starts Well. Press Play, or step forward.'
          : `The patient ${verb}, which had a chance of ${formatPercent(diagram.transitions[from][to])}.`}
      </Caption>
    </Slide>
  );
}

function Cohort(): ReactNode {
  const { periods, counts, diagram } = useChain();
  const frames = useFrames(periods.length);
  const { frame } = frames;
  const [well, sick, dead] = periods[frame].people;
  const flows = diagram.transitions.flatMap((row, from) =>
    row.flatMap((chance, to) => {
      const moving = chance * (counts[frame - 1]?.[from] ?? 0);
      return moving > 0 ? { from, to, label: formatNumber(moving, moving < 9.95 ? 1 : 0) } : [];
    }),
  );
  const rows = counts.map((people, period) => [period + 1, ...(period <= frame ? people : [])]);
  const text = (
    <>
      <p>
        One patient is unpredictable. A <Term id="cohort">cohort</Term> is far less so: start with
        60 Well and 40 Sick, and each arrow carries its share of a group.
      </p>
      <p>These are expected numbers, so they need not be whole. They always add up to 100.</p>
      <p role="status" aria-label="What happens">
        <strong>Period {frame + 1}</strong> has <Worked of={well} /> Well, <Worked of={sick} /> Sick
        and <Worked of={dead} /> Dead. {frame > 0 && 'Click an underlined number to see its sum.'}
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['fall', 'recover']}>
      <Player frames={frames} />
      <StateDiagram {...diagram} counts={counts[frame]} travellers={flows} travelKey={frame} />
      <ChartFrame
        title={`Patients per group, up to period ${frame + 1}`}
        height={120}
        legend={GROUPS}
        table={() => ({
          columns: ['Period', ...GROUPS.map(({ label }) => label)],
          rows: rows.slice(0, frame + 1),
        })}
      >
        <BarChart {...CHART} margin={{ ...CHART.margin, top: 6 }} data={rows}>
          <XAxis {...xAxis('Period')} dataKey={(row: number[]) => row[0]} />
          <YAxis
            {...yAxis('')}
            width={32}
            domain={[0, 100]}
            ticks={[0, 50, 100]}
            allowDataOverflow
          />
          <Tooltip {...TOOLTIP} labelFormatter={(period) => `Period ${Number(period)}`} />
          {GROUPS.map(({ label, color }, state) => (
            <Bar
              key={label}
              {...SERIES}
              stackId="all"
              name={label}
              fill={color}
              dataKey={(row: number[]) => row[state + 1]}
            />
          ))}
        </BarChart>
      </ChartFrame>
    </Slide>
  );
}

function Question(): ReactNode {
  const { periods, counts, diagram } = useChain();
  const [well, sick] = periods[1].people;
  const answer = periods[2].people[SICK];
  return (
    <Predict
      question={
        <>
          In period 1, 60 patients are Well and 40 are Sick.{' '}
          <strong>How many are Sick in period 3</strong>, two moves later?
        </>
      }
      answer={{ value: answer, unit: 'patients' }}
      why={
        <>
          Take one move at a time. Period 2 has <Worked of={well} /> Well and <Worked of={sick} />{' '}
          Sick, and that is all that period 3 depends on.
        </>
      }
      knobs={['fall', 'recover']}
    >
      {(revealed) => (
        <>
          <StateDiagram {...diagram} counts={counts[revealed ? 2 : 0]} />
          {revealed && <Working lines={[well, sick, answer]} />}
        </>
      )}
    </Predict>
  );
}

export const CHAIN: Lesson = {
  id: 'chain',
  title: 'A Markov chain',
  idea: 'One patient moves by chance. A cohort moves by arithmetic.',
  numbers: { fall: 0.3, recover: 0.1, seed: 1 },
  model: (numbers) => smallClinic(numbers, 9),
  steps: [
    { id: 'patient', title: 'One patient', View: OnePatient },
    { id: 'cohort', title: 'A cohort', View: Cohort },
    { id: 'predict', title: 'Predict', View: Question },
  ],
};
