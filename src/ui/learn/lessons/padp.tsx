import type { ReactNode } from 'react';
import { bestPlan } from '../../../analyze/course/bestPlans.ts';
import { SICK, smallClinic, WELL } from '../../../analyze/course/clinic.ts';
import { whereDropped } from '../../../analyze/course/padpMiss.ts';
import { isBetter } from '../../../analyze/isBetter.ts';
import { evaluate } from '../../../evaluate/evaluate.ts';
import type { Problem } from '../../../model/problem.ts';
import type { Strategy } from '../../../model/types.ts';
import { padpNetwork, type PadpNetwork } from '../../../solve/padp/literalPadp.ts';
import { policyToBits } from '../../../solve/policyBits.ts';
import type { Solved } from '../../../solve/types.ts';
import { engine } from '../../../workers/browserEngine.ts';
import { DataTable } from '../../controls/DataTable.tsx';
import { Term } from '../../glossary/Term.tsx';
import { COLORS } from '../../theme/colors.ts';
import { useLesson, type Lesson } from '../lesson.ts';
import { PlanCard } from '../parts/PlanCard.tsx';
import { Player } from '../parts/Player.tsx';
import { PolicyNetwork, type NetworkPath } from '../parts/PolicyNetwork.tsx';
import { Predict } from '../parts/Predict.tsx';
import { Caption, Slide, Waiting } from '../parts/Slide.tsx';
import { useFrames } from '../presenting.ts';
import { useWorkedOut } from '../useWorkedOut.ts';
import { pathName, pencil, POLICY_NAMES } from '../wording.ts';

const POLICIES = POLICY_NAMES.length;
const COMPACT = '[&_td]:py-0.5 [&_th]:py-0.5 max-sm:[&_td]:px-1 max-sm:[&_th]:px-1';

const solveBest = (problem: Problem): Promise<Solved> => bestPlan(engine.runTask, problem);

function finalPath({ path }: PadpNetwork): NetworkPath {
  return { label: 'PADP’s path', policies: path ?? [], color: COLORS.warning };
}

function ArcTable({ network, node }: { network: PadpNetwork; node: number }): ReactNode {
  const [period, policy] = [Math.floor(node / POLICIES), node % POLICIES];
  const { arcs, nodes } = network.stages[period];
  const own = arcs.filter(({ to }) => to === policy);
  const winner = own.findIndex(({ from }) => nodes[policy]?.from === from);
  const rows = own.map(({ from, length, use, verdict }, at) => {
    const before = from === null ? 0 : (network.stages[period - 1].nodes[from]?.value ?? 0);
    const outcome = verdict !== 'fits' ? 'over' : at === winner ? 'wins' : 'loses';
    return [
      from === null ? 'Start' : POLICY_NAMES[from],
      ...[before, length, before + length, use].map(pencil),
      outcome,
    ];
  });
  return (
    <div className={COMPACT}>
      <DataTable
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
    </div>
  );
}

function Network(): ReactNode {
  const network = padpNetwork(useLesson().problem);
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
        <PlanCard
          title="Traced back from the best last node"
          strategy={network.strategy}
          total={network.value ?? undefined}
        />
      )}
    </Slide>
  );
}

function WhyMissed({
  problem,
  network,
  best,
}: {
  problem: Problem;
  network: PadpNetwork;
  best: Solved;
}): ReactNode {
  const miss = whereDropped(network, best.strategy);
  if (!miss) return null;
  const { period, policy, kept, dropped } = miss;
  const rowOf = (fate: string, { from, soFar }: typeof kept): string[] => {
    const strategy: Strategy = best.strategy.with(period - 1, network.policies[from]);
    const { people, value, feasible } = evaluate(problem, strategy);
    const left = [WELL, SICK].map((state) => pencil(people[period + 1][state]));
    return [
      `${fate}: from ${POLICY_NAMES[from]}`,
      pencil(soFar),
      ...left,
      feasible ? pencil(value) : 'over',
    ];
  };
  return (
    <div className={COMPACT}>
      <DataTable
        label="The two ways into the node"
        columns={[
          `Into ${POLICY_NAMES[policy]}, period ${period + 1}`,
          'So far',
          'Leaves Well',
          'Leaves Sick',
          'In the end',
        ]}
        rows={[rowOf('Kept', kept), rowOf('Dropped', dropped)]}
      />
    </div>
  );
}

function Miss(): ReactNode {
  const [best, problem] = useWorkedOut(useLesson().problem, solveBest);
  if (!best || !problem) return <Waiting />;
  const network = padpNetwork(problem);
  const found = network.value ?? -Infinity;
  const missed = isBetter(best.value, found);
  const miss = missed ? whereDropped(network, best.strategy) : undefined;
  const bestPath = {
    label: 'Best plan',
    policies: best.strategy.map(policyToBits),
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
        network={network}
        done={Infinity}
        current={miss && miss.period * POLICIES + miss.policy}
        paths={missed ? [finalPath(network), bestPath] : [finalPath(network)]}
      />
      {missed && <WhyMissed problem={problem} network={network} best={best} />}
      <Caption>
        {missed ? (
          <>
            PADP ends on <strong>{pencil(found)}</strong>. The best plan, {pathName(best.strategy)},
            earns <strong>{pencil(best.value)}</strong>, but was dropped at the filled node.
          </>
        ) : (
          `With these numbers PADP finds the best total, ${pencil(found)}. It has no way of knowing that.`
        )}
      </Caption>
    </Slide>
  );
}

function Question(): ReactNode {
  const network = padpNetwork(useLesson().problem);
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
    { id: 'miss', title: 'Where it misses', View: Miss, numbers: { capacity: 90, burden: 3 } },
    { id: 'predict', title: 'Predict', View: Question, numbers: { capacity: 70, burden: 2 } },
  ],
};
