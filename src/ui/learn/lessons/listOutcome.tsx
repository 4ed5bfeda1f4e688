import type { ReactNode } from 'react';
import { bestPlan } from '../../../analyze/course/bestPlans.ts';
import type { Clinic } from '../../../analyze/course/clinicTable.ts';
import { baselineOf, planSums, type PlanSums } from '../../../analyze/course/cohortSums.ts';
import { indexList, listSums, splitGroups } from '../../../analyze/course/priceList.ts';
import { minus, named, valueOf, type Sum } from '../../../analyze/course/sum.ts';
import type { Strategy } from '../../../model/types.ts';
import { range } from '../../../model/vectors.ts';
import { isBetter } from '../../../solve/tolerance.ts';
import { engine } from '../../../workers/browserEngine.ts';
import { classes } from '../../controls/classes.ts';
import { Term } from '../../glossary/Term.tsx';
import { useLesson, useSolved } from '../lesson.ts';
import { SideBySide } from '../parts/LessonPlan.tsx';
import { PlanInUse } from '../parts/PlanInUse.tsx';
import { Caption, Slide, Waiting } from '../parts/Slide.tsx';
import { Worked, Working } from '../sums/Worked.tsx';
import { signed } from '../wording.ts';

interface BothKinds {
  strategy: Strategy;
  groups: PlanSums;
  list: PlanSums;
  /** The list's total less that of whole groups. */
  lead: Sum;
}

function useBothKinds(): [BothKinds, Clinic] | [] {
  const [best, clinic] = useSolved('best plan', useLesson().clinic, ({ problem }) =>
    bestPlan(engine.runTask, problem),
  );
  if (!best || !clinic) return [];
  const called = (name: string, sums: PlanSums): PlanSums => ({
    ...sums,
    total: { ...sums.total, name },
  });
  const groups = called('Total of whole groups', planSums(clinic, best.strategy));
  const list = called('Total of the list', listSums(clinic, indexList(clinic).order));
  const lead = named('Lead of the list', minus(list.total, groups.total));
  return [{ strategy: best.strategy, groups, list, lead }, clinic];
}

export function ListGain(): ReactNode {
  const [kinds, clinic] = useBothKinds();
  if (!kinds || !clinic) return <Waiting />;
  const { strategy, groups, list, lead } = kinds;
  const { capacity } = clinic;
  const baseline = baselineOf(clinic);
  const shares = list.cohorts[0]
    .slice(0, -1)
    .map(({ served, people }) =>
      served.map((count, state) => valueOf(count) && valueOf(count) / valueOf(people[state])),
    );
  const text = (
    <>
      <p>
        <Term id="whole-groups">Whole groups</Term> leave places idle when the next group does not
        fit. A list <strong>gives them to part of that group</strong>, and never overflows.
      </p>
      <p>
        Compare the two by their <Term id="gain">gain</Term>: what each adds to the{' '}
        <Term id="baseline">baseline</Term> of <Worked of={baseline} /> points, which regular care
        earns anyway.
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['capacity', 'burden']}>
      <SideBySide>
        <PlanInUse title="Best whole groups" shares={strategy} sums={groups} capacity={capacity} />
        <PlanInUse title="The list" shares={shares} sums={list} capacity={capacity} />
      </SideBySide>
      <Working
        lines={[
          named('Whole groups gain', minus(groups.total, baseline)),
          named('The list gains', minus(list.total, baseline)),
        ]}
      />
      <Caption>
        {isBetter(list.total.value, groups.total.value) ? (
          <>
            The list gains{' '}
            <strong>
              <Worked of={lead} /> points
            </strong>{' '}
            more than the best plan for whole groups.
          </>
        ) : isBetter(groups.total.value, list.total.value) ? (
          'Here whole groups gain more. The index gives a good list, but not always the best.'
        ) : (
          'With these numbers the list gains no more than whole groups.'
        )}
      </Caption>
    </Slide>
  );
}

/** A dot for each patient of period 1, by group. */
function Patients({ title, sums }: { title: string; sums: PlanSums }): ReactNode {
  const { states } = useLesson().clinic.model;
  const [[{ people, served }]] = sums.cohorts;
  return (
    <div role="group" aria-label={title} className="min-w-0 space-y-2">
      <p className="text-[0.9375rem] font-semibold">{title}</p>
      {states.map((name, state) => (
        <div key={name}>
          <p className="mb-1">
            <Worked of={served[state]} /> of {valueOf(people[state])} {name}
          </p>
          <div aria-hidden className="grid grid-cols-20 gap-0.5">
            {range(valueOf(people[state])).map((patient) => (
              <span
                key={patient}
                className={classes(
                  'aspect-square rounded-full',
                  patient < valueOf(served[state]) ? 'bg-special' : 'border border-line-strong',
                )}
              />
            ))}
          </div>
        </div>
      ))}
    </div>
  );
}

export function EqualTreatment(): ReactNode {
  const [kinds, clinic] = useBothKinds();
  if (!kinds || !clinic) return <Waiting />;
  const { groups, list, lead } = kinds;
  const splits = splitGroups(clinic, list);
  const text = (
    <>
      <p>
        Where the places run out, the list cuts through a group.{' '}
        <strong>Patients who are alike in every way get different care</strong>, by lot or by who
        came first.
      </p>
      <p>
        Whole groups never do that, and what they lose by it is the{' '}
        <Term id="price-of-fairness">price of fairness</Term>. No sum can say whether it is worth
        paying.
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['capacity', 'burden']}>
      <SideBySide>
        <Patients title="Whole groups serve, in period 1" sums={groups} />
        <Patients title="The list serves, in period 1" sums={list} />
      </SideBySide>
      {splits.length > 0 && <Working lines={splits} />}
      <Caption>
        {splits.length > 0 ? (
          <>
            The list passes over these patients while it serves others just like them. In return its
            total changes by <Worked of={lead}>{signed(lead)}</Worked> points.
          </>
        ) : (
          'With these numbers the list splits no group, so it gives up nothing.'
        )}
      </Caption>
    </Slide>
  );
}
