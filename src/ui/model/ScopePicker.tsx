import type { ReactNode } from 'react';
import { formatNumber } from '../../formats/numbers/display.ts';
import { scenarioName } from '../../model/scenarios.ts';
import { range } from '../../model/vectors.ts';
import { Select } from '../controls/Select.tsx';
import type { ShownEstimates } from './useEstimates.ts';

const ALL = -1;
/** Later scenarios are chosen from the list under Uncertainty. */
const MOST_OFFERED = 100;

/** Chooses between editing one listed scenario and all of them. */
export function ScopePicker({ estimates }: { estimates: ShownEstimates }): ReactNode {
  const { model } = estimates;
  const count = model.scenarios?.length ?? 0;
  if (count < 2) return null;
  const { scope = ALL, setScope } = estimates;
  const offered = [
    ...range(Math.min(count, MOST_OFFERED)),
    ...(scope >= MOST_OFFERED ? [scope] : []),
  ];
  return (
    <Select
      label="Scenario to edit"
      className="w-72 max-w-full"
      hint={
        scope === ALL
          ? 'An edit moves them all and keeps them apart.'
          : 'An edit changes this one alone.'
      }
      value={scope}
      options={[
        { value: ALL, label: `All ${formatNumber(count)}, as their weighted mean` },
        ...offered.map((index) => ({ value: index, label: scenarioName(model, index) })),
      ]}
      onChange={(index) => setScope(index === ALL ? undefined : index)}
    />
  );
}
