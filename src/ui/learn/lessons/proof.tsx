import type { ReactNode } from 'react';
import { smallClinic } from '../../../analyze/course/clinic.ts';
import type { Clinic } from '../../../analyze/course/clinicTable.ts';
import { planSums, shareSums } from '../../../analyze/course/cohortSums.ts';
import { boundSum, searchTree } from '../../../analyze/course/searchTree.ts';
import type { Family, SearchMove } from '../../../analyze/course/searchTree.ts';
import { minus, named, times } from '../../../analyze/course/sum.ts';
import { range } from '../../../model/vectors.ts';
import { loadHighs } from '../../../solve/mip/highs.ts';
import { isBetter } from '../../../solve/tolerance.ts';
import { DataTable } from '../../controls/DataTable.tsx';
import { Term } from '../../glossary/Term.tsx';
import { useLesson, useSolved, type Lesson } from '../lesson.ts';
import { FamilyTree } from '../parts/FamilyTree.tsx';
import { Formula } from '../parts/Formula.tsx';
import { SideBySide } from '../parts/LessonPlan.tsx';
import { PlanInUse } from '../parts/PlanInUse.tsx';
import { Player } from '../parts/Player.tsx';
import { Predict } from '../parts/Predict.tsx';
import { Caption, Slide, Waiting } from '../parts/Slide.tsx';
import { useFrames } from '../presenting.ts';
import { Worked } from '../sums/Worked.tsx';
import { pathName, POLICY_NAMES } from '../wording.ts';
import { WrittenOut } from './writtenOut.tsx';

interface Proof {
  clinic: Clinic;
  root: Family;
  moves: SearchMove[];
  relaxed: number[][];
  best: Family;
}

async function workOutProof(clinic: Clinic): Promise<Proof> {
  const { root, moves } = searchTree(await loadHighs(), clinic.problem);
  const [relaxed, best] = [root.shares, moves.at(-1)?.record];
  if (!relaxed || !best) throw new Error('HiGHS found no plan for this clinic.');
  return { clinic, root, moves, relaxed, best };
}

const useProof = (): Proof | undefined => useSolved('proof', useLesson().clinic, workOutProof)[0];

function boundOf(clinic: Clinic, family: Family): ReactNode {
  return <Worked of={boundSum(clinic, family)} />;
}

/** How many plans there are in `count` families like this one. */
function plansIn({ prefix }: Family, count = 1): ReactNode {
  const open = range(3 - prefix.length).map(() => POLICY_NAMES.length);
  const how = 'The families, times four policies for each period that is still open.';
  return <Worked of={open.length > 0 ? named('Plans', times(count, ...open), how) : count} />;
}

function Relaxation(): ReactNode {
  const proof = useProof();
  if (!proof) return <Waiting />;
  const { clinic, root, relaxed, best } = proof;
  const { capacity } = clinic;
  const gap = named('Gap', minus(boundSum(clinic, root), boundSum(clinic, best)));
  const text = (
    <>
      <p>
        The hard part is that each <Formula>\pi</Formula> must be 0 or 1. Let it lie between, and
        part of a group can be served. This <Term id="relaxation">relaxation</Term> is quick to
        solve.
      </p>
      <p>
        It allows every plan for whole groups and more, so its total is a{' '}
        <Term id="bound">bound</Term>: <strong>none of them can beat it</strong>.
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['capacity', 'burden']}>
      <SideBySide>
        <PlanInUse
          title="Relaxed"
          shares={relaxed}
          sums={shareSums(clinic, relaxed)}
          capacity={capacity}
        />
        <PlanInUse
          title="Whole groups"
          shares={best.prefix}
          sums={planSums(clinic, best.prefix)}
          capacity={capacity}
        />
      </SideBySide>
      <Caption>
        {gap.value > 0.005 ? (
          <>
            The <Term id="gap">gap</Term> is{' '}
            <strong>
              <Worked of={gap} /> points
            </strong>
            . This bound alone cannot tell whether a better plan hides in it.
          </>
        ) : (
          'Whole groups reach the bound, which proves at once that their plan is the best.'
        )}
      </Caption>
    </Slide>
  );
}

function describeMove(clinic: Clinic, { kind, families, record }: SearchMove): ReactNode {
  const [first] = families;
  const [period, path, bound] = [
    first.prefix.length + 1,
    pathName(first.prefix),
    boundOf(clinic, first),
  ];
  if (kind === 'start')
    return (
      <>
        All {plansIn(first)} plans form one family. None can beat {bound}.
      </>
    );
  if (kind === 'record')
    return (
      <>
        {path} is a whole plan. Its {bound} is the record.
      </>
    );
  if (kind === 'split') {
    const subject =
      period === 1 ? (
        'all plans'
      ) : (
        <>
          {path}, whose bound is {bound},
        </>
      );
    return (
      <>
        Split {subject} by the policy of period {period}.
      </>
    );
  }
  return (
    <>
      What is left in period {period - 1} reaches at most {bound}, and the record is{' '}
      {record && boundOf(clinic, record)}. That drops {plansIn(first, families.length)} of the
      plans.
    </>
  );
}

function Search(): ReactNode {
  const proof = useProof();
  const frames = useFrames(proof ? proof.moves.length + 1 : Infinity);
  if (!proof) return <Waiting />;
  const { clinic, root, moves, best } = proof;
  const text = (
    <>
      <p>
        <Term id="branch-and-bound">Branch and bound</Term> splits the plans into families by how
        they begin, and bounds each family by its own relaxation.
      </p>
      <p>
        The best plan so far is the record. A family whose bound cannot beat it is{' '}
        <strong>dropped unopened</strong>. When none is left, the record is{' '}
        <Term id="optimum">proven best</Term> among plans for whole groups.
      </p>
    </>
  );
  const move = moves.at(frames.frame);
  return (
    <Slide text={text} knobs={['capacity', 'burden']}>
      <Player frames={frames} />
      <Caption>
        {move ? (
          describeMove(clinic, move)
        ) : (
          <>
            None is left. {pathName(best.prefix)} is proven best for whole groups, with{' '}
            <strong>{boundOf(clinic, best)}</strong>.
          </>
        )}
      </Caption>
      <FamilyTree clinic={clinic} root={root} moves={moves} at={frames.frame} />
    </Slide>
  );
}

function Question(): ReactNode {
  const proof = useProof();
  if (!proof) return <Waiting />;
  const { clinic, root, best } = proof;
  const mustOpen = ({ bound }: Family): boolean =>
    bound !== null && isBetter(bound, Number(best.bound));
  const count = root.children.filter(mustOpen).length;
  return (
    <Predict
      question={
        <>
          Someone hands you a plan worth {boundOf(clinic, best)}. To prove it best for whole groups,{' '}
          <strong>how many of these four families must you open?</strong>
        </>
      }
      answer={{ options: range(5).map(String), right: [String(count)] }}
      why="Only a family whose bound is above the record can hide a better plan. So a good first plan makes a proof short."
      knobs={['capacity', 'burden']}
    >
      {(revealed) => (
        <DataTable
          label="Families by their first policy"
          columns={['Period 1 serves', 'Plans', 'Bound', ...(revealed ? ['Verdict'] : [])]}
          rows={root.children.map((family) => [
            pathName(family.prefix),
            plansIn(family),
            family.bound === null ? 'over capacity' : boundOf(clinic, family),
            ...(revealed ? [mustOpen(family) ? <b key="open">open</b> : 'drop'] : []),
          ])}
        />
      )}
    </Predict>
  );
}

export const PROOF: Lesson = {
  id: 'proof',
  title: 'How a proof works',
  idea: 'A bound rules out whole families of plans unseen.',
  numbers: { capacity: 60, burden: 3 },
  model: smallClinic,
  steps: [
    { id: 'mip', title: 'Written out', View: WrittenOut },
    { id: 'relaxation', title: 'The relaxation', View: Relaxation },
    { id: 'tree', title: 'The search tree', View: Search },
    {
      id: 'predict',
      title: 'Predict',
      View: Question,
      numbers: { capacity: 70, burden: 2 },
      reason: 'so that the answer is new',
    },
  ],
};
