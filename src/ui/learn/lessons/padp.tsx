import type { ReactNode } from 'react';
import { bestPlan } from '../../../analyze/course/bestPlans.ts';
import { SICK, smallClinic, WELL } from '../../../analyze/course/clinic.ts';
import type { Clinic } from '../../../analyze/course/clinicTable.ts';
import { planSums } from '../../../analyze/course/cohortSums.ts';
import { arcSums, whereDropped, type PadpMiss } from '../../../analyze/course/padpSums.ts';
import type { Strategy } from '../../../model/types.ts';
import { padpNetwork, type PadpArc, type PadpNetwork } from '../../../solve/padp/literalPadp.ts';
import { policyToBits } from '../../../solve/policyBits.ts';
import { isBetter } from '../../../solve/tolerance.ts';
import type { Solved } from '../../../solve/types.ts';
import { engine } from '../../../workers/browserEngine.ts';
import { Term } from '../../glossary/Term.tsx';
import { COLORS } from '../../theme/colors.ts';
import { useLesson, useSolved, type Lesson } from '../lesson.ts';
import { CompactTable } from '../parts/CompactTable.tsx';
import { overflowsOf } from '../parts/PlacesUsed.tsx';
import { LessonPlan } from '../parts/LessonPlan.tsx';
import { Player } from '../parts/Player.tsx';
import { PolicyNetwork, type NetworkPath } from '../parts/PolicyNetwork.tsx';
import { Predict } from '../parts/Predict.tsx';
import { Caption, Slide, Waiting } from '../parts/Slide.tsx';
import { useFrames } from '../presenting.ts';
import { worked, Worked } from '../sums/Worked.tsx';
import { pathName, POLICY_NAMES } from '../wording.ts';

const POLICIES = POLICY_NAMES.length;

const solveBest = ({ problem }: Clinic): Promise<Solved> => bestPlan(engine.runTask, problem);

function finalPath({ path }: PadpNetwork): NetworkPath {
  return { label: 'PADP’s path', policies: path ?? [], color: COLORS.warning };
}

function ArcTable({ network, node }: { network: PadpNetwork; node: number }): ReactNode {
  const { clinic } = useLesson();
  const [period, policy] = [Math.floor(node / POLICIES), node % POLICIES];
  const { arcs, nodes } = network.stages[period];
  const own = arcs.filter(({ to }) => to === policy);
  const winner = own.findIndex(({ from }) => nodes[policy]?.from === from);
  const rows = own.map((arc, at) => {
    const { from, verdict } = arc;
    const { before, length, soFar, places } = arcSums(clinic, network, period, arc);
    const outcome = verdict !== 'fits' ? 'over' : at === winner ? 'wins' : 'loses';
    return [
      from === null ? 'Start' : POLICY_NAMES[from],
      ...[before, length, soFar, places].map(worked),
      outcome,
    ];
  });
  return (
    <CompactTable
      label="Arcs into this node"
      highlight={winner}
      columns={[
        `Into ${POLICY_NAMES[policy]}, from`,
        'So far',
        '+ Arc',
        '= Sum',
        'Places',
        'Result',
      ]}
      rows={rows}
    />
  );
}

function Network(): ReactNode {
  const { clinic } = useLesson();
  const network = padpNetwork(clinic.problem);
  const nodeCount = network.stages.length * POLICIES;
  const frames = useFrames(nodeCount + 2);
  const { frame, last } = frames;
  const node = frame > 0 && frame < last ? frame - 1 : undefined;
  const text = (
    <>
      <p>
        Each node is a <Term id="policy">policy</Term>: who gets special care in one period. A plan
        is a path from left to right, and an arc’s length is what its period earns.
      </p>
      <p>
        <Term id="padp">PADP</Term>, parallel approximate dynamic programming, keeps{' '}
        <strong>one path into each node</strong>: of those that fit, the one that has earned most so
        far. Arcs into period 3 include the final reward.
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['capacity', 'burden']}>
      <Player frames={frames} />
      <PolicyNetwork
        clinic={clinic}
        network={network}
        done={frame}
        current={node}
        paths={frame === last ? [finalPath(network)] : []}
      />
      {node !== undefined && <ArcTable network={network} node={node} />}
      {frame === 0 && (
        <Caption>Press Play, or step forward, to fill in the nodes one by one.</Caption>
      )}
      {frame === last && network.strategy && (
        <LessonPlan
          title="Traced back from the best last node"
          strategy={network.strategy}
          total={planSums(clinic, network.strategy).total}
        />
      )}
    </Slide>
  );
}

interface WhyMissedProps {
  clinic: Clinic;
  network: PadpNetwork;
  best: Strategy;
  miss: PadpMiss;
}

function WhyMissed({ clinic, network, best, miss }: WhyMissedProps): ReactNode {
  const { period, kept, dropped } = miss;
  const rowOf = (fate: string, arc: PadpArc): ReactNode[] => {
    const { soFar, path } = arcSums(clinic, network, period, arc);
    const { cohorts, places, total } = planSums(clinic, [...path, ...best.slice(path.length)]);
    const { people } = cohorts[0][period + 1];
    const fits = overflowsOf(places, clinic.capacity).length === 0;
    return [
      `${fate}: from ${pathName(path.slice(-2, -1))}`,
      ...[soFar, people[WELL], people[SICK]].map(worked),
      fits ? <Worked key="total" of={total} /> : 'over',
    ];
  };
  return (
    <CompactTable
      label="The two ways into the node"
      columns={[
        `Into ${POLICY_NAMES[kept.to]}, period ${period + 1}`,
        'So far',
        'Leaves Well',
        'Leaves Sick',
        'In the end',
      ]}
      rows={[rowOf('Kept', kept), rowOf('Dropped', dropped)]}
    />
  );
}

function Miss(): ReactNode {
  const [best, clinic] = useSolved('best plan', useLesson().clinic, solveBest);
  if (!best || !clinic) return <Waiting />;
  const network = padpNetwork(clinic.problem);
  const found = planSums(clinic, network.strategy ?? best.strategy).total;
  const missed = isBetter(best.value, found.value);
  const miss = missed ? whereDropped(network, best.strategy) : undefined;
  const bestPath = {
    label: 'Best plan',
    policies: best.strategy.map((policy) => policyToBits(policy)),
    color: COLORS.special,
  };
  const text = (
    <>
      <p>
        Two paths into one node leave different patients behind. PADP compares only what they have
        earned <strong>so far</strong>.
      </p>
      <p>
        Special care costs now and pays later. A path that is behind may leave more patients alive
        and Well, and be dropped just before it would win.
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['capacity', 'burden']}>
      <PolicyNetwork
        clinic={clinic}
        network={network}
        done={Infinity}
        current={miss && miss.period * POLICIES + miss.kept.to}
        paths={missed ? [finalPath(network), bestPath] : [finalPath(network)]}
      />
      {miss && <WhyMissed clinic={clinic} network={network} best={best.strategy} miss={miss} />}
      <Caption>
        {missed ? (
          <>
            PADP ends on{' '}
            <strong>
              <Worked of={found} />
            </strong>
            . The best plan, {pathName(best.strategy)}, earns{' '}
            <strong>
              <Worked of={planSums(clinic, best.strategy).total} />
            </strong>
            , but was dropped at the filled node.
          </>
        ) : (
          <>
            With these numbers PADP finds the best total, <Worked of={found} />. It has no way of
            knowing that.
          </>
        )}
      </Caption>
    </Slide>
  );
}

function Question(): ReactNode {
  const { clinic } = useLesson();
  const network = padpNetwork(clinic.problem);
  const first = network.path?.[0] ?? 0;
  const earned = network.stages[0].nodes.map((node) => node?.value ?? -Infinity);
  const leads = earned[first] === Math.max(...earned);
  return (
    <Predict
      question={
        <>
          Period 1 is filled in.{' '}
          <strong>Which of its nodes will PADP’s final path start from?</strong>
        </>
      }
      answer={{ options: POLICY_NAMES, right: [POLICY_NAMES[first]] }}
      why={
        leads
          ? 'Here the early leader holds on, but PADP could not know that until the end.'
          : 'It was behind after period 1. Keeping a path into every node is what lets it catch up.'
      }
      knobs={['capacity', 'burden']}
    >
      {(revealed) => (
        <PolicyNetwork
          clinic={clinic}
          network={network}
          done={revealed ? Infinity : POLICIES}
          paths={revealed ? [finalPath(network)] : []}
        />
      )}
    </Predict>
  );
}

export const PADP: Lesson = {
  id: 'padp',
  title: 'PADP',
  idea: 'Keep one path into each node: fast, and sometimes wrong.',
  numbers: { capacity: 80, burden: 1 },
  model: smallClinic,
  steps: [
    { id: 'network', title: 'The network', View: Network },
    {
      id: 'miss',
      title: 'Where it misses',
      View: Miss,
      numbers: { capacity: 90, burden: 3 },
      reason: 'on which PADP misses',
    },
    {
      id: 'predict',
      title: 'Predict',
      View: Question,
      numbers: { capacity: 70, burden: 2 },
      reason: 'so that the answer is new',
    },
  ],
};
