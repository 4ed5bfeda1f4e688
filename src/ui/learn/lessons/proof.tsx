import type { ReactNode } from 'react';
import { smallClinic } from '../../../analyze/course/clinic.ts';
import { relax, searchTree } from '../../../analyze/course/searchTree.ts';
import type { Family, Relaxed, SearchMove } from '../../../analyze/course/searchTree.ts';
import { isBetter } from '../../../analyze/isBetter.ts';
import { formatCount } from '../../../formats/display.ts';
import type { Problem } from '../../../model/problem.ts';
import { range, sum } from '../../../model/vectors.ts';
import { extensiveForm } from '../../../solve/mip/extensiveForm.ts';
import { loadHighs } from '../../../solve/mip/highs.ts';
import { classes } from '../../controls/classes.ts';
import { DataTable } from '../../controls/DataTable.tsx';
import { Segmented } from '../../controls/Segmented.tsx';
import { Term } from '../../glossary/Term.tsx';
import { useLesson, type Lesson } from '../lesson.ts';
import { FamilyTree } from '../parts/FamilyTree.tsx';
import { Formula } from '../parts/Formula.tsx';
import { SideBySide } from '../parts/PlanCard.tsx';
import { PlanInUse } from '../parts/PlanInUse.tsx';
import { Player } from '../parts/Player.tsx';
import { Predict } from '../parts/Predict.tsx';
import { Caption, Slide, Waiting } from '../parts/Slide.tsx';
import { useFrames } from '../presenting.ts';
import { useWorkedOut } from '../useWorkedOut.ts';
import { pathName, pencil, POLICY_NAMES } from '../wording.ts';
import { objectiveText, rowTexts } from './mipText.ts';

interface Proof {
  capacity: number;
  root: Family;
  moves: SearchMove[];
  relaxed: Relaxed;
  best: Family;
}

async function workOutProof(problem: Problem): Promise<Proof> {
  const highs = await loadHighs();
  const { root, moves } = searchTree(highs, problem);
  const [relaxed, best] = [relax(highs, problem), moves.at(-1)?.record];
  if (!relaxed || !best) throw new Error('HiGHS found no plan for this clinic.');
  return { capacity: problem.capacity[0], root, moves, relaxed, best };
}

const useProof = (): Proof | undefined => useWorkedOut(useLesson().problem, workOutProof)[0];

const boundOf = ({ bound }: Family): string => pencil(bound ?? NaN);

const PARTS = [
  { label: 'Objective', says: 'Each share earns its reward, times the 100 patients.' },
  { label: 'Flow', rows: /^flow/, says: 'The forward equations of lesson 2, as constraints.' },
  { label: 'Deaths', rows: /^absorb/, says: 'The Dead add up, period by period.' },
  { label: 'Capacity', rows: /^capacity/, says: 'The shares in special care must fit.' },
  {
    label: 'Links',
    rows: /^(special|regular)/,
    says: 'Each π is 0 or 1, so a whole group goes one way.',
  },
];

function WrittenOut(): ReactNode {
  const program = extensiveForm(useLesson().problem, { tightLinking: false });
  const { frame, show } = useFrames(PARTS.length);
  const { label, rows, says } = PARTS[frame];
  const lines = rows ? rowTexts(program, rows) : [objectiveText(program)];
  const text = (
    <>
      <p>
        A general solver takes the whole problem as a <Term id="mip">mixed-integer program</Term>:
        here {program.columns.length} variables, none negative, and {program.rows.length}{' '}
        constraints.
      </p>
      <p>
        <Formula>{String.raw`X^{2}_{\text{S}1}`}</Formula> is the share of patients who in period 2
        are Sick and in special care; 0 means regular. <Formula>Y</Formula> is a final share,{' '}
        <Formula>Z</Formula> the share Dead, and <Formula>\pi</Formula> a cell of the plan.
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['capacity', 'burden']}>
      <Segmented
        label="Part"
        hideLabel
        value={frame}
        options={PARTS.map((part, value) => ({ value, label: part.label }))}
        onChange={show}
      />
      <ul
        aria-label={label}
        className={classes(
          'grid gap-x-4 gap-y-2 rounded-lg bg-page p-3',
          label === 'Links' && 'grid-cols-2',
        )}
      >
        {lines.map((line, at) => (
          <li key={at} className="min-w-0">
            <Formula>{line}</Formula>
          </li>
        ))}
      </ul>
      <Caption>{says}</Caption>
    </Slide>
  );
}

function Relaxation(): ReactNode {
  const proof = useProof();
  if (!proof) return <Waiting />;
  const { relaxed, best, capacity } = proof;
  const gap = relaxed.bound - Number(best.bound);
  const text = (
    <>
      <p>
        The hard part is that each <Formula>\pi</Formula> must be 0 or 1. Let it lie between, and
        part of a group can be served. This <Term id="relaxation">relaxation</Term> is quick to
        solve.
      </p>
      <p>
        It allows every real plan and more, so its total is a <Term id="bound">bound</Term>:{' '}
        <strong>no real plan can beat it</strong>.
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['capacity', 'burden']}>
      <SideBySide>
        <PlanInUse title="Relaxed" strategy={relaxed.shares} capacity={capacity} />
        <PlanInUse title="Best real plan" strategy={best.prefix} capacity={capacity} />
      </SideBySide>
      <Caption>
        {gap > 0.005 ? (
          <>
            The <Term id="gap">gap</Term> is <strong>{pencil(gap)} points</strong>. This bound alone
            cannot tell whether a better plan hides in it.
          </>
        ) : (
          'A real plan reaches the bound, which proves at once that it is the best.'
        )}
      </Caption>
    </Slide>
  );
}

function describeMove({ kind, families, record }: SearchMove): string {
  const [first] = families;
  const period = first.prefix.length + 1;
  if (kind === 'start') return `All 64 plans form one family. None can beat ${boundOf(first)}.`;
  if (kind === 'record')
    return `${pathName(first.prefix)} is a whole plan. Its ${boundOf(first)} is the record.`;
  if (kind === 'split') {
    const subject =
      period === 1 ? 'all plans' : `${pathName(first.prefix)}, whose bound is ${boundOf(first)},`;
    return `Split ${subject} by the policy of period ${period}.`;
  }
  const plans = sum(families.map(({ prefix }) => POLICY_NAMES.length ** (3 - prefix.length)));

  return `What is left in period ${period - 1} reaches at most ${boundOf(first)}, and the record is ${pencil(Number(record?.bound))}. That drops ${formatCount(plans, 'plan')}.`;
}

function Search(): ReactNode {
  const proof = useProof();
  const frames = useFrames(proof ? proof.moves.length + 1 : Infinity);
  if (!proof) return <Waiting />;
  const { root, moves, best } = proof;
  const text = (
    <>
      <p>
        <Term id="branch-and-bound">Branch and bound</Term> splits the plans into families by how
        they begin, and bounds each family by its own relaxation.
      </p>
      <p>
        The best plan so far is the record. A family whose bound cannot beat it is{' '}
        <strong>dropped unopened</strong>. When none is left, the record is{' '}
        <Term id="optimum">proven best</Term>.
      </p>
    </>
  );
  const move = moves.at(frames.frame);
  return (
    <Slide text={text} knobs={['capacity', 'burden']}>
      <Player frames={frames} />
      <Caption>
        {move ? (
          describeMove(move)
        ) : (
          <>
            No family is left. {pathName(best.prefix)} is proven best, with{' '}
            <strong>{boundOf(best)}</strong>.
          </>
        )}
      </Caption>
      <FamilyTree root={root} moves={moves} at={frames.frame} />
    </Slide>
  );
}

function Question(): ReactNode {
  const proof = useProof();
  if (!proof) return <Waiting />;
  const { root, best } = proof;
  const mustOpen = ({ bound }: Family): boolean =>
    bound !== null && isBetter(bound, Number(best.bound));
  const count = root.children.filter(mustOpen).length;
  return (
    <Predict
      question={
        <>
          Someone hands you a plan worth {boundOf(best)}. To prove it best,{' '}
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
            16,
            family.bound === null ? 'over capacity' : boundOf(family),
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
    { id: 'predict', title: 'Predict', View: Question, numbers: { capacity: 70, burden: 2 } },
  ],
};
