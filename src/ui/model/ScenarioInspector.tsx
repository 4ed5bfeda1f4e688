import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { capitalized, formatNumber, unitsOf } from '../../formats/display.ts';
import { drawScenario, scenarioCount } from '../../model/scenarios.ts';
import { CARES, type Model } from '../../model/types.ts';
import { useResult } from '../../store/result.ts';
import { IconButton } from '../controls/Button.tsx';
import { DataTable } from '../controls/DataTable.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { shortNumber } from '../sheet/block.ts';

/** Every number of one scenario, drawn or listed, and what the plan earns in it. */
export function ScenarioInspector({ model }: { model: Model }): ReactNode {
  const [chosen, setChosen] = useState(0);
  const count = scenarioCount(model);
  const index = Math.min(chosen, count - 1);
  const scenario = model.recipe ? drawScenario(model.recipe, index) : model.scenarios[index];
  const total = useResult(({ result }) =>
    result?.model === model ? result.evaluation?.totals[index] : undefined,
  );
  const { reward, period } = unitsOf(model);
  const step = (by: number): void => setChosen((index + by + count) % count);

  return (
    <div className="space-y-3">
      <div className="flex flex-wrap items-start gap-x-1 gap-y-2">
        <IconButton icon={ChevronLeft} label="Previous scenario" onClick={() => step(-1)} />
        <NumberField
          label="Scenario number"
          hideLabel
          className="w-36"
          unit={`of ${formatNumber(count)}`}
          integer
          min={1}
          max={count}
          value={index + 1}
          onChange={(number) => setChosen(number - 1)}
        />
        <IconButton icon={ChevronRight} label="Next scenario" onClick={() => step(1)} />
        <p className="ml-2 min-w-0 py-1.5">
          {scenario.name && <strong className="font-semibold">{scenario.name}. </strong>}
          {total !== undefined &&
            `In this scenario the plan earns ${formatNumber(total)} ${reward}.`}
        </p>
      </div>
      {CARES.map((care) => (
        <DataTable
          key={care}
          label={`Scenario ${index + 1} under ${care} care`}
          columns={[
            `${capitalized(care)} care, from ↓ to →`,
            ...model.states,
            model.absorbingState,
            'Worth',
            `Worth in the last ${period}`,
          ]}
          rows={model.states.map((name, state) => [
            name,
            ...scenario[care].transitions[state].map((chance) => shortNumber(chance, 6)),
            scenario[care].rewards[state],
            scenario.finalRewards[state],
          ])}
        />
      ))}
    </div>
  );
}
