import { useMemo, type ReactNode } from 'react';
import { formatPercent, unitsOf } from '../../../formats/numbers/display.ts';
import {
  convertPeriod,
  isUsedUp,
  largestDrift,
  lengthFactor,
} from '../../../model/edits/periodLength.ts';
import { setUnit } from '../../../model/edits/settings.ts';
import { capacityLevel } from '../../../model/edits/whatIf.ts';
import { InputError } from '../../../model/inputError.ts';
import { centralNumbers } from '../../../model/numbers.ts';
import { someScenarios } from '../../../model/scenarios.ts';
import { isWhole } from '../../../model/time.ts';
import type { Model } from '../../../model/types.ts';
import { moveName } from '../../../wording/places.ts';
import { capacityText, horizonText, resourceName } from '../../../wording/units.ts';
import { Notice } from '../../controls/Notice.tsx';
import { EditDialog } from '../EditDialog.tsx';
import type { ShownEstimates } from '../useEstimates.ts';

const MOST_SCENARIOS = 4;

/** Where converting each chance by itself is not exact, and by how much. */
function approximation(before: Model, after: Model, factor: number): string | undefined {
  const [old, converted] = [before, after].map(
    (model) => centralNumbers(model).at(0).cares[0].transitions,
  );
  const reason =
    'Each chance is converted by itself. That is approximate where a group has several moves, or ' +
    'where people can make two in a row.';
  if (!isWhole(Math.max(factor, 1 / factor))) return reason;
  const drift = largestDrift(old, converted, factor);
  if (Math.abs(drift.before - drift.after) < 1e-9) return undefined;
  const { period } = unitsOf(factor > 1 ? after : before);
  const [was, now] = [drift.before, drift.after].map((chance) => formatPercent(chance, 2));
  return `${reason} The largest difference over a ${period} is in ${moveName(before, drift)}: ${now} in place of ${was}.`;
}

interface ConversionDialogProps {
  estimates: ShownEstimates;
  word: string;
  onClose: () => void;
}

export function ConversionDialog({
  estimates: { model },
  word,
  onClose,
}: ConversionDialogProps): ReactNode {
  const factor = lengthFactor(model, word) ?? 1;
  const [after, caveat] = useMemo(() => {
    const sample = someScenarios(model, MOST_SCENARIOS);
    const converted = convertPeriod(sample, word);
    try {
      return [converted, approximation(sample, converted, factor)];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return [converted, `The chances do not fit into one ${word}. ${error.message}`];
    }
  }, [model, word, factor]);
  const isRounded = !isWhole((model.periods - 1) / factor);

  return (
    <EditDialog
      title={`Plan by ${word}, not by ${unitsOf(model).period}`}
      action="Convert the model"
      change={(before) => convertPeriod(before, word)}
      other={{
        action: 'Only change the word',
        change: (before) => setUnit(before, 'period', word),
      }}
      onClose={onClose}
    >
      <ul className="list-disc space-y-1 pl-5">
        <li>Chances, worths, costs, arrivals and discounting are restated for a {word}.</li>
        <li>
          {horizonText(model, model.periods - 1)} become {horizonText(after, after.periods - 1)}
          {isRounded && ', the nearest whole number'}.
          {model.rules.length > 0 && ' Rules move to the nearest period.'}
        </li>
        {model.resources.map((resource, at) => (
          <li key={resource.name}>
            {resourceName(model, at)}: {capacityText(after, capacityLevel(after, at), at)}
            {isUsedUp(model, resource)
              ? ` a ${word}, and each person’s share to match.`
              : ', as now.'}
          </li>
        ))}
        {model.expertRules && <li>The numbers in expert rules stay as they are.</li>}
      </ul>
      {caveat && <Notice tone="warning">{caveat}</Notice>}
    </EditDialog>
  );
}
