import { useMemo, useState, type ReactNode } from 'react';
import { capitalized, formatPercent, unitsOf } from '../../../formats/numbers/display.ts';
import { hasArrivals, hasCosts } from '../../../model/flow.ts';
import { wholeEstimates } from '../../../model/inheritance.ts';
import { centralNumbers, scenarioNumbers, valueReader } from '../../../model/numbers.ts';
import { resourceUse } from '../../../model/resources.ts';
import { scenarioName } from '../../../model/scenarios.ts';
import type { Model } from '../../../model/types.ts';
import { range } from '../../../model/vectors.ts';
import { assumptionsOf } from '../../../wording/report.ts';
import { resourceName } from '../../../wording/units.ts';
import { DataTable } from '../../controls/DataTable.tsx';
import { Disclosure } from '../../controls/Disclosure.tsx';
import { Select } from '../../controls/Select.tsx';
import { CareTable } from '../parts/CareTable.tsx';
import { useScored, type PosedExercise } from './useScored.ts';

/** In place of a scenario's index: the estimates that a recipe draws around. */
const CENTRAL = -1;

/** A row for each move that has a reward or a cost of its own. */
function oneOffs(model: Model, scenario: number, period: number): (string | number)[][] {
  const listed = model.scenarios ? scenario : undefined;
  const read = valueReader(model, listed);
  const targets = [...model.states, model.absorbingState];
  return wholeEstimates(model, model.scenarios?.[scenario]).cares.flatMap(
    ({ moveRewards, moveCosts }, care) =>
      model.states.flatMap((origin, from) =>
        targets.flatMap((target, to) => {
          const given = [moveRewards, moveCosts].map((matrix) => matrix[from]?.[to] ?? 0);
          if (given.every((value) => value === 0)) return [];
          return [
            [
              `${origin} to ${target}`,
              model.cares[care],
              ...given.map((value) => read(value, period)[period]),
            ],
          ];
        }),
      ),
  );
}

function Tables({ posed }: { posed: PosedExercise }): ReactNode {
  const { model, problem, start } = posed;
  const { shown } = useScored(posed, start);
  const [scenario, setScenario] = useState(model.recipe ? CENTRAL : 0);
  const [period, setPeriod] = useState(0);
  const numbers = useMemo(
    () => (scenario === CENTRAL ? centralNumbers(model) : scenarioNumbers(model, scenario)),
    [model, scenario],
  );
  const moves = useMemo(() => oneOffs(model, scenario, period), [model, scenario, period]);
  const { cares, finalRewards, arrivals } = numbers.at(period);
  const periodName = capitalized(unitsOf(model).period);
  const extras = resourceUse(model).map((use, at): [string, number[][]] => [
    resourceName(model, at),
    use,
  ]);
  if (hasCosts(problem)) extras.unshift(['Cost', cares.map(({ costs }) => costs)]);
  const perGroup = Object.entries({
    'At the start': [...problem.initial],
    'Final reward': finalRewards,
    ...(hasArrivals(problem) && { 'Join next': arrivals }),
  });
  const scenarios = Array.from(problem.weights, (weight, value) => ({
    value,
    label: `${scenarioName(model, value)} (${formatPercent(weight)})`,
  }));
  if (model.recipe)
    scenarios.unshift({ value: CENTRAL, label: 'The estimates, with nothing drawn' });
  return (
    <div className="space-y-3">
      <p>
        {shown &&
          assumptionsOf(shown, { ...numbers.at(0), variesByPeriod: numbers.variesByPeriod }).join(
            ' ',
          )}
      </p>
      <div className="flex flex-wrap gap-3 empty:hidden">
        {scenarios.length > 1 && (
          <Select label="Scenario" value={scenario} options={scenarios} onChange={setScenario} />
        )}
        {numbers.variesByPeriod && (
          <Select
            label={periodName}
            value={period}
            options={range(problem.decisionCount).map((value) => ({
              value,
              label: `${periodName} ${value + 1}`,
            }))}
            onChange={setPeriod}
          />
        )}
      </div>
      <div className="flex flex-wrap items-start gap-x-8 gap-y-4 *:max-w-full *:grow">
        <CareTable
          {...model}
          chances={cares.map(({ transitions }) => transitions)}
          rewards={cares.map(({ rewards }) => rewards)}
          extras={extras}
        />
        <DataTable
          label="Groups"
          maxHeight={420}
          columns={['Group', ...perGroup.map(([name]) => name)]}
          rows={model.states.map((name, state) => [
            name,
            ...perGroup.map(([, values]) => values[state]),
          ])}
        />
        {moves.length > 0 && (
          <DataTable
            label="Moves with a reward or cost"
            textColumns={2}
            maxHeight={420}
            columns={['Move', 'Care', model.recipe ? 'Estimated reward' : 'Reward', 'Cost']}
            rows={moves}
          />
        )}
      </div>
    </div>
  );
}

/** All that a student needs to work an exercise out. */
export function Givens({ posed }: { posed: PosedExercise }): ReactNode {
  const { states, cares } = posed.model;
  return (
    <Disclosure
      title="The numbers"
      className="card"
      defaultOpen={states.length * cares.length <= 8}
    >
      <Tables posed={posed} />
    </Disclosure>
  );
}
