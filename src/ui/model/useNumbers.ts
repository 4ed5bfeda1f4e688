import { useMemo } from 'react';
import { InputError } from '../../model/inputError.ts';
import { centralNumbers, scenarioNumbers, type PeriodNumbers } from '../../model/numbers.ts';
import { someScenarios } from '../../model/scenarios.ts';
import type { Model } from '../../model/types.ts';
import { useTask } from '../../store/useTask.ts';

/** The cells of listed scenarios that the page's own thread may read after an edit. */
const MOST_CELLS = 50_000;

function quickNumbers(sample: Model, scenario: number | undefined): PeriodNumbers {
  try {
    return (scenario === undefined ? centralNumbers(sample) : scenarioNumbers(sample, scenario)).at(
      0,
    );
  } catch (error) {
    // An edit is checked against the first scenarios only. The solver reports a later one's fault.
    if (!(error instanceof InputError) || !sample.scenarios) throw error;
    return scenarioNumbers(sample, 0).at(0);
  }
}

/**
 * The first period's numbers in one listed scenario, or at the centre. The mean of very many comes
 * from a worker, and that of a few stands in until then.
 */
export function useNumbers(model: Model, scenario?: number): PeriodNumbers {
  const { states, cares, periods, scenarios = [] } = model;
  const stages = model.parameters.length + model.tables.length > 0 ? periods : 1;
  const most = Math.ceil(MOST_CELLS / (states.length ** 2 * cares.length * stages));
  const isLarge = scenario === undefined && scenarios.length > most;
  const { estimates, parameters, tables, recipe } = model;
  // Only these fields reach the numbers, and an edit of any other should cost nothing here.
  const kept = useMemo(
    () => model,
    // oxlint-disable-next-line react/exhaustive-deps
    [estimates, parameters, tables, recipe?.finalRewards, model.scenarios, periods, states.length],
  );
  const quick = useMemo(
    () => quickNumbers(isLarge ? someScenarios(kept, most) : kept, scenario),
    [kept, isLarge, most, scenario],
  );
  const exact = useTask('meanNumbers', isLarge ? { model: kept } : undefined).current;
  return (isLarge && exact) || quick;
}
