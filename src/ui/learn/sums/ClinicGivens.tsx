import { useState, type ReactNode } from 'react';
import { CARE_NAMES, type Clinic, type ClinicTable } from '../../../analyze/course/clinicTable.ts';
import { capitalized, formatList } from '../../../formats/numbers/display.ts';
import { Segmented } from '../../controls/Segmented.tsx';
import { CareTable } from '../parts/CareTable.tsx';
import { pencil } from '../wording.ts';

export function ClinicCareTable({ table }: { table: ClinicTable }): ReactNode {
  return <CareTable {...table} absorbingState="Dead" cares={CARE_NAMES.map(capitalized)} />;
}

interface ClinicGivensProps {
  clinic: Clinic;
  /** The scenario to begin with. */
  first?: number;
}

/** The clinic's table, with a choice of scenario if it has several. */
export function ScenarioTables({
  clinic: { tables },
  first = 0,
  children,
}: ClinicGivensProps & { children?: (table: ClinicTable) => ReactNode }): ReactNode {
  const [scenario, setScenario] = useState(first);
  return (
    <div className="space-y-2">
      {tables.length > 1 && (
        <Segmented
          label="Scenario"
          hideLabel
          value={scenario}
          options={tables.map(({ name }, value) => ({ value, label: name }))}
          onChange={setScenario}
        />
      )}
      <ClinicCareTable table={tables[scenario]} />
      {children?.(tables[scenario])}
    </div>
  );
}

/** Everything that a lesson's sums start from. `discount` is for a clinic that goes on for ever. */
export function ClinicGivens(props: ClinicGivensProps & { discount?: number }): ReactNode {
  const { clinic, discount } = props;
  const { capacity, model, tables } = clinic;
  const describe = ({ states, start, finalRewards, weight }: ClinicTable): string[] => [
    `It starts with ${formatList(states.map((name, at) => `${pencil(start[at])} ${name}`))}.`,
    discount
      ? `It goes on for ever, with a discount factor of ${pencil(discount)}.`
      : `Period ${model.periods} is the last, and earns ${formatList(states.map((name, at) => `${pencil(finalRewards[at], 4)} for ${name}`))}.`,
    capacity < model.population ? `There are ${pencil(capacity)} places.` : 'Everyone fits.',
    tables.length > 1 ? `This scenario has a chance of ${pencil(100 * weight)}%.` : '',
  ];
  return (
    <ScenarioTables {...props}>
      {(table) => <p className="text-[0.8125rem] text-muted">{describe(table).join(' ')}</p>}
    </ScenarioTables>
  );
}
