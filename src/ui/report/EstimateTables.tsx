import type { ReactNode } from 'react';
import type { FirstEstimates } from '../../analyze/plan/planTasks.ts';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import { formatCost, formatNumber, formatPercent, unitsOf } from '../../formats/numbers/display.ts';
import { hasCosts } from '../../model/flow.ts';
import type { Parameter } from '../../model/types.ts';
import { changesText, ratioSentences, takesText } from '../../wording/careEffects.ts';
import { careName } from '../../wording/cares.ts';
import { inputText, parameterName, spreadText } from '../../wording/parameters.ts';
import { DataTable } from '../controls/DataTable.tsx';

type Column = [heading: string, cell: (state: number) => ReactNode];

interface EstimatesProps {
  shown: ShownPlan;
  estimates: FirstEstimates;
}

/** The main estimates for each group under the first care. */
export function GroupTable({ shown: { model, problem }, estimates }: EstimatesProps): ReactNode {
  const { states } = model;
  const units = unitsOf(model);
  const { arrivals, cares, variesByPeriod } = estimates;
  const { rewards, transitions, costs } = cares[0];
  const columns: (Column | false)[] = [
    ['Group', (state) => <span className="block min-w-24">{states[state]}</span>],
    ['At the start', (state) => problem.initial[state]],
    arrivals.some((count) => count > 0) && ['Arrivals', (state) => arrivals[state]],
    [`Worth (${units.reward})`, (state) => formatNumber(rewards[state])],
    ['Chance of staying', (state) => formatPercent(transitions[state][state])],
    [
      `Chance of “${model.absorbingState}”`,
      (state) => formatPercent(transitions[state][states.length]),
    ],
    hasCosts(problem) && ['Cost', (state) => formatCost(costs[state], units.cost)],
  ];
  const present = columns.filter((column) => column !== false);
  return (
    <>
      <DataTable
        label="Estimates by group"
        columns={present.map(([heading]) => heading)}
        rows={states.map((_, state) => present.map(([, cell]) => cell(state)))}
      />
      <p className="mt-1.5 text-xs text-muted">
        Central estimates under {careName(model, 0)},{' '}
        {variesByPeriod
          ? `in ${units.period} 1. They change with time.`
          : `for one ${units.period}.`}
      </p>
    </>
  );
}

/** What each later care changes, and what it takes. */
export function EffectTables({ shown: { model, problem }, estimates }: EstimatesProps): ReactNode {
  const isLimited = model.resources.length > 0;
  return model.cares.slice(1).map((name, at) => (
    <div key={name} className="mb-2">
      <DataTable
        label={`Effects of ${careName(model, at + 1)}`}
        textColumns={2}
        columns={[name, `Against ${careName(model, 0)}`, ...(isLimited ? ['Each takes'] : [])]}
        rows={model.states.map((group, state) => [
          <span key="group" className="block min-w-24">
            {group}
          </span>,
          <span key="effects" className="block min-w-48">
            {changesText(model, estimates, at + 1, state)}
          </span>,
          ...(isLimited ? [takesText(model, problem, at + 1, state)] : []),
        ])}
      />
      <p className="mt-1.5 text-xs text-muted empty:hidden">
        {ratioSentences(model, at + 1).join(' ')}
      </p>
    </div>
  ));
}

export function ParameterTable({ parameters }: { parameters: Parameter[] }): ReactNode {
  const hasSpread = parameters.some(({ distribution }) => distribution);
  const hasSource = parameters.some(({ source }) => source);
  return (
    <div className="wrap-anywhere">
      <DataTable
        label="Parameters"
        textColumns={4}
        columns={[
          'Parameter',
          'Value',
          ...(hasSpread ? ['Interval'] : []),
          ...(hasSource ? ['Source'] : []),
        ]}
        rows={parameters.map((parameter) => [
          parameterName(parameter),
          inputText(parameter.value),
          ...(hasSpread ? [spreadText(parameter)] : []),
          ...(hasSource ? [parameter.source] : []),
        ])}
      />
    </div>
  );
}
