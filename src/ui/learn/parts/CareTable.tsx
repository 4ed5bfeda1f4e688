import type { ReactNode } from 'react';
import { capitalized, formatPercent } from '../../../formats/display.ts';
import { dynamicsIn } from '../../../model/edits/dynamics.ts';
import { CARES, type Model } from '../../../model/types.ts';
import { DataTable } from '../../controls/DataTable.tsx';

/** Every chance and reward of one listed scenario, or of the nominal model. */
export function CareTable({ model, scenario }: { model: Model; scenario?: number }): ReactNode {
  const dynamics = dynamicsIn(model, scenario);
  const rows = model.states.flatMap((name, state) =>
    CARES.map((care) => [
      name,
      <span key={care} className={care === 'special' ? 'font-medium text-special' : undefined}>
        {capitalized(care)}
      </span>,
      dynamics[care].rewards[state],
      ...dynamics[care].transitions[state].map((chance) => formatPercent(chance)),
    ]),
  );
  const targets = [...model.states, model.absorbingState].map((name) => `To ${name}`);
  return (
    <div className="min-w-0 [&_td]:py-1 [&_th]:py-1 max-sm:[&_td]:px-1.5 max-sm:[&_th]:px-1.5">
      <DataTable
        label="Chances and rewards"
        textColumns={2}
        maxHeight={420}
        columns={['Group', 'Care', 'Reward', ...targets]}
        rows={rows}
      />
    </div>
  );
}
