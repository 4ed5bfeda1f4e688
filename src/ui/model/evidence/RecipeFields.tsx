import { useMemo, useState, type ReactNode } from 'react';
import { formatList, formatNumber } from '../../../formats/numbers/display.ts';
import { groupsWithInventedEffects } from '../../../model/doubts.ts';
import { setSampleSizes } from '../../../model/edits/values.ts';
import { updateRecipe } from '../../../model/edits/whatIf.ts';
import { mostScenarios } from '../../../model/numbers.ts';
import type { Recipe } from '../../../model/types.ts';
import { editModel } from '../../../store/workspace.ts';
import { inSentence } from '../../../wording/cares.ts';
import { Button } from '../../controls/Button.tsx';
import { Notice } from '../../controls/Notice.tsx';
import { NumberField } from '../../controls/NumberField.tsx';
import { Switch } from '../../controls/Switch.tsx';
import { ValueSheet } from '../cells/ValueSheet.tsx';
import type { EditorProps } from '../EditorLayout.tsx';

type RecipeProps = EditorProps & { recipe: Recipe };

function update(change: Partial<Recipe>): Error | undefined {
  return editModel((before) => updateRecipe(before, change));
}

function Pairing({ model, estimates, recipe }: RecipeProps): ReactNode {
  const exposed = groupsWithInventedEffects(model, estimates.numbers).map(
    (state) => model.states[state],
  );
  const apart =
    recipe.kind === 'noise'
      ? 'Now each kind of care gets its own, as in the paper. That invents effects: in some scenarios a care looks better or worse by chance alone.'
      : 'Now each kind of care is drawn by itself. That suits counts from separate samples, but invents an effect where two rows are the same.';
  return (
    <>
      <Switch
        label="Paired noise"
        hint={
          recipe.paired
            ? 'Every kind of care shares each draw, so that noise invents no effect.'
            : apart
        }
        className="max-w-3xl"
        checked={recipe.paired}
        onChange={(paired) => update({ paired })}
      />
      {exposed.length > 0 && (
        <Notice
          tone="warning"
          actions={
            <Button size="sm" onClick={() => update({ paired: true })}>
              Pair the noise
            </Button>
          }
        >
          In {formatList(exposed, 4)}, two kinds of care have the same numbers, so the plan may give
          care there only because of noise.
        </Notice>
      )}
    </>
  );
}

export function RecipeFields(props: RecipeProps): ReactNode {
  const { model, estimates, recipe, guided } = props;
  const sizes = recipe.kind === 'dirichlet' && recipe.sampleSizes;
  const most = useMemo(() => mostScenarios(model), [model]);
  // A model that was always paired has no need to hear of it.
  const [wasUnpaired, setWasUnpaired] = useState(false);
  if (!recipe.paired && !wasUnpaired) setWasUnpaired(true);
  const hasIntervals = model.parameters.some(({ distribution }) => distribution);
  const [low, high] = [-1, 1].map((side) => formatNumber(0.2 * (1 + side * recipe.noise)));
  let hint =
    recipe.noise > 0
      ? `A chance of 0.2 then lies between about ${low} and ${high}.`
      : 'At 0 they are certain.';
  if (hasIntervals) hint = 'This comes on top of the intervals below. At 0, only they vary.';
  return (
    <>
      <div className="grid gap-x-5 gap-y-4 sm:grid-cols-3 lg:max-w-3xl">
        <NumberField
          label={sizes ? 'Worths may be off by' : 'Estimates may be off by'}
          hint={sizes ? 'Leave it at 0 if they are certain.' : hint}
          percent
          min={0}
          max={1}
          value={recipe.noise}
          onChange={(noise) => update({ noise })}
        />
        {!guided && (
          <>
            <NumberField
              label="Scenarios"
              hint="More make a safer plan and a slower proof."
              integer
              min={1}
              max={most}
              value={recipe.count}
              onChange={(count) => update({ count })}
            />
            <NumberField
              label="Seed"
              hint="The same seed gives the same scenarios."
              integer
              min={0}
              value={recipe.seed}
              onChange={(seed) => update({ seed })}
            />
          </>
        )}
      </div>
      {(sizes || recipe.noise > 0) && wasUnpaired && <Pairing {...props} />}
      {sizes && (
        <div className="max-w-xl space-y-2">
          <ValueSheet
            estimates={estimates}
            label="People observed"
            rowNames={model.states}
            columns={model.cares.map((name, care) => ({
              takes: 'numbers',
              title: `Observed under ${inSentence(name)}`,
              kind: 'count',
              values: sizes[care],
              apply: (before, values) => setSampleSizes(before, care, values),
            }))}
          />
          <p className="text-xs text-muted">
            0 treats that group’s chances as certain. To enter a count for each move, choose
            “Observed counts” under Moves.
          </p>
        </div>
      )}
    </>
  );
}
