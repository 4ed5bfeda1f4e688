import { useState, type ReactNode } from 'react';
import { formatCount, formatPercent, unitsOf } from '../../formats/display.ts';
import { dynamicsIn } from '../../model/edits/dynamics.ts';
import { scenarioCount, scenarioName } from '../../model/scenarios.ts';
import type { Model } from '../../model/types.ts';
import { normalized } from '../../model/vectors.ts';
import { DataTable } from '../controls/DataTable.tsx';
import { Disclosure } from '../controls/Disclosure.tsx';
import { Select } from '../controls/Select.tsx';
import { horizonText, rewardText } from '../plan/units.ts';
import { capacitySentence } from '../report/reportText.ts';
import { CareTable } from './parts/CareTable.tsx';

function settingsOf(model: Model): string[] {
  const { period } = unitsOf(model);
  return [
    `The horizon is ${horizonText(model, model.periods)}, and the last has no decision.`,
    capacitySentence(model),
    model.recipe &&
      `The plan must fit in ${formatCount(scenarioCount(model), 'scenario')} drawn around these numbers.`,
    model.discountRate > 0 &&
      `Rewards are discounted by ${formatPercent(model.discountRate)} per ${period}.`,
    model.absorbingReward !== 0 &&
      `${model.absorbingState} earns ${rewardText(model, model.absorbingReward)} per ${period}.`,
    model.counting !== 'start' &&
      `Rewards are counted ${model.counting === 'end' ? 'at the end' : 'half at the start and half at the end'} of each ${period}.`,
    model.neverWithdraw && 'Special care is never withdrawn from a group.',
  ].filter((sentence) => typeof sentence === 'string');
}

/** All that a student needs to work an exercise out. */
export function Givens({ model }: { model: Model }): ReactNode {
  const [chosen, setChosen] = useState(0);
  const { scenarios = [] } = model;
  const weights = normalized(scenarios.map(({ weight }) => weight));
  const dynamics = dynamicsIn(model, chosen);
  const perGroup = Object.entries({
    'At the start': normalized(model.initialMix).map((share) => share * model.population),
    'Final reward': dynamics.finalRewards,
    ...(model.arrivals.some((count) => count > 0) && { Arrivals: model.arrivals }),
    ...(model.resourceUse.some((use) => use !== 1) && { 'Capacity per person': model.resourceUse }),
  });
  return (
    <Disclosure title="The numbers" className="card" defaultOpen={model.states.length <= 4}>
      <p className="mb-3">{settingsOf(model).join(' ')}</p>
      {scenarios.length > 1 && (
        <Select
          label="Scenario"
          className="mb-3 max-w-xs"
          value={chosen}
          options={weights.map((weight, value) => ({
            value,
            label: `${scenarioName(model, value)} (${formatPercent(weight)})`,
          }))}
          onChange={setChosen}
        />
      )}
      <div className="grid items-start gap-x-8 gap-y-4 lg:grid-cols-[minmax(0,2fr)_minmax(0,1fr)]">
        <CareTable
          {...model}
          cares={['Regular', 'Special']}
          chances={[dynamics.regular.transitions, dynamics.special.transitions]}
          rewards={[dynamics.regular.rewards, dynamics.special.rewards]}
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
      </div>
    </Disclosure>
  );
}
