import { Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import { capitalized, formatCount } from '../../../formats/numbers/display.ts';
import { evidenceText } from '../../../formats/numbers/typedValue.ts';
import { evidenceOf } from '../../../model/edits/ageing.ts';
import { effectsOf } from '../../../model/edits/effects.ts';
import { careName, inSentence } from '../../../wording/cares.ts';
import { Swatch } from '../../charts/Legend.tsx';
import { Button, IconButton } from '../../controls/Button.tsx';
import { ImportTableButton } from '../../files/ImportTableButton.tsx';
import { careColor } from '../../theme/colors.ts';
import type { ShownEstimates } from '../useEstimates.ts';

interface CareHeadingProps {
  estimates: ShownEstimates;
  care: number;
  onRename: () => void;
  onEffect: () => void;
}

export function CareHeading({
  estimates: { model, numbers, scope },
  care,
  onRename,
  onEffect,
}: CareHeadingProps): ReactNode {
  const name = model.cares[care];
  const effects = effectsOf(model, care).map(
    ({ measure, ratio, moves }) =>
      `${measure} ${evidenceText(evidenceOf(model, ratio))} on ${formatCount(moves.length, 'move')}`,
  );
  const first = careName(model, 0);
  const differs = numbers.cares[care].transitions.some((row, state) =>
    row.some((chance, to) => chance !== numbers.cares[0].transitions[state][to]),
  );
  const hint = differs
    ? `What differs from ${first} is shaded.`
    : `Give a relative risk or a hazard ratio, or type what differs from ${first}.`;
  const action = effects.length > 0 ? 'Change the effect' : 'Add an effect';
  return (
    <div className="mb-2 min-w-0">
      <div className="flex min-h-7 flex-wrap items-center gap-1">
        <div className="flex min-w-0 grow items-center gap-1.5">
          <Swatch color={careColor(care, model.cares.length)} />
          <h3 className="min-w-0 truncate font-semibold">{name}</h3>
          <IconButton size="sm" icon={Pencil} label={`Rename ${name}`} onClick={onRename} />
        </div>
        {care > 0 && (
          <Button size="sm" aria-label={`${action} of ${inSentence(name)}`} onClick={onEffect}>
            {action}
          </Button>
        )}
        <ImportTableButton care={care} scenario={scope} />
      </div>
      {care > 0 && (
        <p className="text-xs text-muted">
          {effects.length > 0 ? `${capitalized(effects.join('; '))}.` : hint}
        </p>
      )}
    </div>
  );
}
