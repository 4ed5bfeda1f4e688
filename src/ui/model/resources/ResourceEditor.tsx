import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { capitalized, formatNumber, unitsOf } from '../../../formats/numbers/display.ts';
import { editableNumber, parseNumber } from '../../../formats/numbers/number.ts';
import { withoutTime } from '../../../formats/numbers/typedValue.ts';
import { enterUse } from '../../../model/edits/enter.ts';
import { tidy } from '../../../model/edits/lists.ts';
import { isUsedUp } from '../../../model/edits/periodLength.ts';
import { describeResource, flattenCapacity } from '../../../model/edits/resources.ts';
import { removeResource, setCapacities } from '../../../model/edits/resources.ts';
import { headcounts } from '../../../model/edits/states.ts';
import { capacityLevel, setCapacity } from '../../../model/edits/whatIf.ts';
import { statedUse } from '../../../model/resources.ts';
import { periodsIn } from '../../../model/time.ts';
import { USUAL_RESOURCE, type Model } from '../../../model/types.ts';
import { editModel } from '../../../store/workspace.ts';
import { careName, inSentence } from '../../../wording/cares.ts';
import { resourceName, resourceUnit, resourceWords } from '../../../wording/units.ts';
import { Button } from '../../controls/Button.tsx';
import { Switch } from '../../controls/Switch.tsx';
import { TextField } from '../../controls/TextField.tsx';
import type { Refusal } from '../../controls/useTypedText.ts';
import type { FormulaColumn } from '../cells/columns.ts';
import { GroupSheet } from '../cells/GroupSheet.tsx';
import { shownValue } from '../cells/shownCell.ts';
import { editOrTell } from '../editOrTell.ts';
import { EditorLayout } from '../EditorLayout.tsx';
import { UnitField } from '../UnitField.tsx';
import type { ShownEstimates } from '../useEstimates.ts';
import { CapacityProfile } from './CapacityProfile.tsx';

interface ResourceProps {
  estimates: ShownEstimates;
  index: number;
}

function isOnlyCapacity({ resources }: Model): boolean {
  return resources.filter(({ fromCosts }) => !fromCosts).length === 1;
}

/** `children` go between the amount and the switch. */
export function CapacityFields({
  estimates,
  index,
  children,
}: ResourceProps & { children?: ReactNode }): ReactNode {
  const { model } = estimates;
  const resource = model.resources[index];
  const { period } = unitsOf(model);
  const varies = Array.isArray(resource.capacity);
  const name = resource.fromCosts
    ? resource.name
    : isOnlyCapacity(model)
      ? 'Capacity'
      : `Capacity of ${resourceWords(model, index)}`;
  const set = (text: string): Refusal => {
    const [number, years] = withoutTime(text);
    const level = parseNumber(number, { kind: 'count' }) / (years ? periodsIn(model, years) : 1);
    if (years && !isUsedUp(model, resource) && Math.abs(periodsIn(model, years) - 1) > 1e-9) {
      return `Give the ${resourceUnit(model, index)} that there are at any one time.`;
    }
    return editModel((before) => setCapacity(before, tidy(level), index));
  };
  const amount = `${capitalized(resourceUnit(model, index)) || 'The amount'} in each ${period}`;
  const unit = resource.fromCosts
    ? `${amount}, over what ${careName(model, 0)} costs. It follows the prices.`
    : `${amount}.`;
  return (
    <>
      <TextField
        label={varies ? `Highest ${inSentence(name)}` : name}
        hint={varies ? 'Changing it scales the whole profile.' : unit}
        value={editableNumber(capacityLevel(model, index))}
        onChange={set}
      />
      {children}
      <div className="space-y-2">
        <Switch
          label={`${name} varies by ${period}`}
          hint={!resource.fromCosts && 'For holidays, or a service that grows.'}
          checked={varies}
          onChange={(on) =>
            editModel((before) =>
              on ? setCapacities(before, index, []) : flattenCapacity(before, index),
            )
          }
        />
        {(resource.fromCosts || model.resources.length > 1) && (
          <RemoveResource estimates={estimates} index={index} />
        )}
      </div>
    </>
  );
}

function NameFields({ estimates: { model }, index }: ResourceProps): ReactNode {
  const { name, unit } = model.resources[index];
  const describe = (change: { name?: string; unit?: string }): Refusal =>
    editModel((before) => describeResource(before, index, change));
  if (model.resources.length === 1 && name === USUAL_RESOURCE && !unit)
    return <UnitField unit="capacity" />;
  const isNamedByUnit = name === USUAL_RESOURCE || name === capitalized(unit ?? '');
  const nameLabel = isOnlyCapacity(model)
    ? 'The resource is called'
    : `Resource ${index + 1} is called`;
  const measureIn = (word: string): Refusal =>
    describe({ unit: word, ...(isNamedByUnit && word && { name: capitalized(word) }) });
  return (
    <>
      {!isNamedByUnit && (
        <TextField
          label={nameLabel}
          value={name}
          onChange={(typed) => describe({ name: typed.trim() })}
        />
      )}
      <TextField
        label={isNamedByUnit ? nameLabel : `Unit of ${inSentence(name)}`}
        placeholder={resourceUnit(model, index)}
        value={unit ?? ''}
        onChange={(typed) => measureIn(typed.trim())}
      />
    </>
  );
}

function RemoveResource({ estimates: { model }, index }: ResourceProps): ReactNode {
  const name = resourceWords(model, index);
  return (
    <Button
      variant="ghost"
      size="sm"
      className="-ml-2"
      icon={Trash2}
      onClick={() =>
        editOrTell((before) => removeResource(before, index), `Removed the limit on ${name}.`)
      }
    >
      Remove {name}
    </Button>
  );
}

/** One resource: how much there is, and what each person takes under each later care. */
export function ResourceEditor({ estimates, index }: ResourceProps): ReactNode {
  const { model } = estimates;
  const resource = model.resources[index];
  const name = resourceName(model, index);
  const counts = headcounts(model);
  const columns = model.cares.slice(1).map((careName, later): FormulaColumn => ({
    takes: 'formulas',
    title: `${name} each in ${inSentence(careName)}`,
    kind: 'amount',
    accrual: 'amount',
    values: model.states.map((_, state) =>
      shownValue(estimates, statedUse(resource, later + 1, state) ?? 0, 'amount'),
    ),
    apply: (before, values) => enterUse(before, index, later + 1, values),
  }));
  const needs = {
    title: 'Whole group needs at the start',
    content: (row: number) => formatNumber(counts[row] * columns[0].values[row].number),
  };
  return (
    <div role="group" aria-label={`Resource: ${name}`} className="space-y-5">
      <EditorLayout
        fieldsFirst
        fields={
          <CapacityFields estimates={estimates} index={index}>
            <NameFields estimates={estimates} index={index} />
          </CapacityFields>
        }
      >
        <GroupSheet
          estimates={estimates}
          label={`${name} needed`}
          columns={columns}
          trailing={columns.length === 1 ? needs : undefined}
        />
      </EditorLayout>
      <CapacityProfile estimates={estimates} index={index} />
    </div>
  );
}
