import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { formatNumber, unitsOf } from '../../../formats/numbers/display.ts';
import { InputError } from '../../../model/inputError.ts';
import { scenarioNumbers } from '../../../model/numbers.ts';
import { scenarioCount } from '../../../model/scenarios.ts';
import type { Model } from '../../../model/types.ts';
import { useResult } from '../../../store/result.ts';
import { careName } from '../../../wording/cares.ts';
import { valueText } from '../../../wording/units.ts';
import { IconButton } from '../../controls/Button.tsx';
import { DataTable } from '../../controls/DataTable.tsx';
import { Notice } from '../../controls/Notice.tsx';
import { NumberField } from '../../controls/NumberField.tsx';
import { shortNumber } from '../../sheet/block.ts';

/** Every number of one scenario, drawn or listed, and what the plan earns in it. */
export function ScenarioInspector({ model }: { model: Model }): ReactNode {
  const [chosen, setChosen] = useState(0);
  const count = scenarioCount(model);
  const index = Math.min(chosen, count - 1);
  const [chosenPeriod, setPeriod] = useState(1);
  const shownPeriod = Math.min(chosenPeriod, model.periods - 1);
  const numbers = useMemo(() => {
    try {
      return scenarioNumbers(model, index);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }, [model, index]);
  const scenario = numbers instanceof Error ? undefined : numbers.at(shownPeriod - 1);
  const scenarioTitle = model.scenarios?.[index].name;
  const total = useResult(({ result }) =>
    result?.model === model ? result.evaluation?.totals[index] : undefined,
  );
  const { period } = unitsOf(model);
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
          {scenarioTitle && <strong className="font-semibold">{scenarioTitle}. </strong>}
          {total !== undefined && `In this scenario the plan earns ${valueText(model, total)}.`}
        </p>
      </div>
      {numbers instanceof Error ? (
        <Notice tone="error">{numbers.message}</Notice>
      ) : (
        numbers.variesByPeriod && (
          <NumberField
            label={`In ${period}`}
            className="w-24"
            integer
            min={1}
            max={model.periods - 1}
            value={shownPeriod}
            onChange={setPeriod}
          />
        )
      )}
      {scenario?.cares.map(({ transitions, rewards }, care) => (
        <DataTable
          key={care}
          label={`Scenario ${index + 1} under ${careName(model, care)}`}
          columns={[
            `${model.cares[care]}, from ↓ to →`,
            ...model.states,
            model.absorbingState,
            'Worth',
            `Worth in the last ${period}`,
          ]}
          rows={model.states.map((name, state) => [
            name,
            ...transitions[state].map((chance) => shortNumber(chance, 6)),
            rewards[state],
            scenario.finalRewards[state],
          ])}
        />
      ))}
    </div>
  );
}
