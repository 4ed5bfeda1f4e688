import type { ReactNode } from 'react';
import { DataTable } from '../../controls/DataTable.tsx';
import { pencil } from '../wording.ts';

interface CareTableProps {
  states: readonly string[];
  absorbingState: string;
  cares: readonly string[];
  /** By care, state and next state, the absorbing state last. */
  chances: number[][][];
  /** By care and state. */
  rewards: number[][];
  /** Further columns, by care and state. */
  extras?: [heading: string, values: number[][]][];
}

/** Every chance and reward of one scenario. */
export function CareTable(props: CareTableProps): ReactNode {
  const { states, absorbingState, cares, chances, rewards, extras = [] } = props;
  const rows = states.flatMap((name, state) =>
    cares.map((careName, care) => [
      name,
      <span key={care} className={care > 0 ? 'font-medium text-special' : undefined}>
        {careName}
      </span>,
      pencil(rewards[care][state], 4),
      ...extras.map(([, values]) => pencil(values[care][state], 4)),
      ...chances[care][state].map((chance) => `${pencil(100 * chance)}%`),
    ]),
  );
  const targets = [...states, absorbingState].map((name) => `To ${name}`);
  return (
    <div className="min-w-0 [&_td]:py-1 [&_th]:py-1 max-sm:[&_td]:px-1.5 max-sm:[&_th]:px-1.5">
      <DataTable
        label="Chances and rewards"
        textColumns={2}
        maxHeight={420}
        columns={['Group', 'Care', 'Reward', ...extras.map(([heading]) => heading), ...targets]}
        rows={rows}
      />
    </div>
  );
}
