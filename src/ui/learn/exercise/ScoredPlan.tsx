import { Eye, EyeOff } from 'lucide-react';
import { useState, type ComponentProps, type ReactNode } from 'react';
import { scoreOf } from '../../../analyze/course/score.ts';
import type { ShownPlan } from '../../../analyze/plan/shownPlan.ts';
import {
  capitalized,
  formatCount,
  formatSigned,
  unitsOf,
} from '../../../formats/numbers/display.ts';
import { allowedCares } from '../../../model/problem.ts';
import type { Strategy } from '../../../model/types.ts';
import { isBetter } from '../../../solve/tolerance.ts';
import { periodsOver, planFault } from '../../../wording/faults.ts';
import { guarantee } from '../../../wording/proof.ts';
import { resourceName, usedText, valueText } from '../../../wording/units.ts';
import { careLegend } from '../../charts/careGrid.ts';
import { Legend } from '../../charts/Legend.tsx';
import { PlanGrid } from '../../charts/PlanGrid.tsx';
import { Button } from '../../controls/Button.tsx';
import { Section } from '../../controls/Section.tsx';
import { Term } from '../../glossary/Term.tsx';
import { CapacityChart } from '../../plan/TimeCharts.tsx';
import { UseBar, UseBars } from '../parts/PlacesUsed.tsx';
import { hideSolution, revealSolution } from './attempts.ts';
import { useScored, useSolution, type PosedExercise } from './useScored.ts';

/** With more periods, a chart takes the place of a bar for each. */
const MOST_BARS = 8;

function ResourceUse({ shown, resource }: { shown: ShownPlan; resource: number }): ReactNode {
  const { model, problem, evaluation } = shown;
  if (problem.decisionCount > MOST_BARS)
    return <CapacityChart shown={shown} resource={resource} height={150} />;
  const [use, capacity] = [evaluation.use[resource], problem.capacity[resource]];
  const full = Math.max(1.25 * Math.max(...capacity), ...use.map(({ most }) => most)) || 1;
  return (
    <UseBars
      title={`${resourceName(model, resource)} used`}
      detail={problem.scenarioCount > 1 ? 'in the fullest scenario' : 'against the limit'}
    >
      {use.map(({ most, scenariosOver }, period) => (
        <UseBar
          key={period}
          label={`${capitalized(unitsOf(model).period)} ${period + 1}`}
          used={most / full}
          limit={capacity[period] / full}
          isOver={scenariosOver > 0}
        >
          {usedText(model, most, resource)} of {usedText(model, capacity[period], resource)}
        </UseBar>
      ))}
    </UseBars>
  );
}

function Verdict({
  shown: { model, problem, evaluation, baseline },
}: {
  shown: ShownPlan;
}): ReactNode {
  const fault = planFault(model, problem, evaluation);
  const where =
    problem.scenarioCount > 1 ? ` in all ${formatCount(problem.scenarioCount, 'scenario')}` : '';
  return (
    <>
      It earns <strong>{valueText(model, evaluation.value)}</strong>, a <Term id="gain">gain</Term>{' '}
      of <strong>{formatSigned(evaluation.value - baseline)}</strong>
      {fault ? (
        <span className="text-danger">, but does not count. {fault}</span>
      ) : (
        `, and fits${where}.`
      )}
    </>
  );
}

interface SolutionProps {
  posed: PosedExercise;
  attempt: Strategy;
  /** Undefined if the attempt does not count. */
  value: number | undefined;
}

function Solution({ posed: { model, baseline }, attempt, value }: SolutionProps): ReactNode {
  const { solution, error } = useSolution(model);
  if (!solution) return <p>{error ?? 'Solving…'}</p>;
  if (!solution.strategy) return <p>{solution.reason}</p>;
  const standing = (own: number): string =>
    `The plan above earns ${isBetter(solution.value, own) ? `${valueText(model, solution.value - own)} less` : 'at least as much'}, and scores ${scoreOf(own, solution.value, baseline)} of 100.`;
  return (
    <div className="space-y-3">
      <p role="status" aria-label="Solution" className="text-[1.0625rem]">
        This plan earns{' '}
        <strong className="font-semibold">{valueText(model, solution.value)}</strong>.{' '}
        {value !== undefined && standing(value)}
      </p>
      <PlanGrid
        label="Solution"
        states={model.states}
        cares={model.cares}
        periodName={unitsOf(model).period}
        strategy={solution.strategy}
        baseline={attempt}
      />
      <p className="text-xs text-muted">
        Outlined cells differ from the plan above. {guarantee(model, solution, baseline)}
      </p>
    </div>
  );
}

type ScoredPlanProps = Pick<
  ComponentProps<typeof Section>,
  'title' | 'description' | 'actions' | 'children'
> &
  Pick<ComponentProps<typeof PlanGrid>, 'onActivate'> & {
    posed: PosedExercise;
    strategy: Strategy;
  };

/** A plan beside what it uses, and under it the solution for whoever asks. */
export function ScoredPlan({
  posed,
  strategy,
  onActivate,
  children,
  ...section
}: ScoredPlanProps): ReactNode {
  const { model, problem } = posed;
  const { shown, stale, error } = useScored(posed, strategy);
  const [isHidden, setHidden] = useState(true);
  const toggle = (): void => {
    (isHidden ? revealSolution : hideSolution)(model);
    setHidden(!isHidden);
  };
  const counts = shown?.evaluation.feasible && !stale;
  return (
    <>
      <Section {...section}>
        {children}
        <div className="grid items-start gap-x-8 gap-y-4 lg:grid-cols-[minmax(0,3fr)_minmax(0,2fr)]">
          <div className="min-w-0 space-y-2">
            <PlanGrid
              label={section.title}
              states={model.states}
              cares={model.cares}
              periodName={unitsOf(model).period}
              strategy={strategy}
              markOf={({ period, state }) =>
                allowedCares(problem, period, state).length === 1 ? 'rule' : undefined
              }
              overPeriods={shown && periodsOver(shown.evaluation)}
              onActivate={onActivate}
            />
            <Legend items={careLegend(model.cares)} />
            {/* Above the grid, a longer verdict would push the cells from under the pointer. */}
            <p
              role="status"
              aria-label={onActivate ? 'Your result' : 'Its result'}
              aria-busy={stale}
              className="pt-1 text-[1.0625rem] leading-snug text-pretty [&_strong]:font-semibold"
            >
              {error ?? (shown ? <Verdict shown={shown} /> : 'Scoring…')}
            </p>
          </div>
          <div className="min-w-0 space-y-4">
            {shown &&
              model.resources.map((_, resource) => (
                <ResourceUse key={resource} shown={shown} resource={resource} />
              ))}
          </div>
        </div>
      </Section>
      <Section
        title="Solution"
        description={isHidden && onActivate && 'If you look, your hand-in says so.'}
        actions={
          <Button icon={isHidden ? Eye : EyeOff} onClick={toggle}>
            {isHidden ? 'Show the solution' : 'Hide the solution'}
          </Button>
        }
      >
        {!isHidden && (
          <Solution
            posed={posed}
            attempt={strategy}
            value={counts ? shown.evaluation.value : undefined}
          />
        )}
      </Section>
    </>
  );
}
