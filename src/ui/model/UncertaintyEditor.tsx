import type { ReactNode } from 'react';
import { formatCount, formatNumber } from '../../formats/display.ts';
import { setSampleSizes } from '../../model/edits/dynamics.ts';
import {
  listScenarios,
  setUncertaintyKind,
  uncertaintyKind,
  type UncertaintyKind,
} from '../../model/edits/uncertainty.ts';
import { updateRecipe } from '../../model/edits/whatIf.ts';
import { maxScenarios } from '../../model/limits.ts';
import { CARES, type Model, type Recipe } from '../../model/types.ts';
import { editModel } from '../../store/workspace.ts';
import { Button } from '../controls/Button.tsx';
import { Disclosure } from '../controls/Disclosure.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { editOrTell } from './editOrTell.ts';
import type { EditorProps } from './EditorLayout.tsx';
import { ScenarioInspector } from './ScenarioInspector.tsx';
import { ScenarioList } from './ScenarioList.tsx';
import { ValueSheet } from './ValueSheet.tsx';

const KINDS: Record<UncertaintyKind, [label: string, hint: string]> = {
  noise: [
    'Give or take',
    'Every chance and every worth may be off by up to a percentage of itself.',
  ],
  dirichlet: [
    'From counts',
    'The fewer people you observed, the more their chances may be off (Dirichlet draws).',
  ],
  listed: [
    'Named scenarios',
    'You write each scenario yourself, and weight it by how likely it is.',
  ],
};

function switchKind(model: Model, kind: UncertaintyKind): void {
  let done: string | undefined;
  if (kind === 'listed')
    done = 'Made three scenarios, in which special care has half, all and 1.5 times its effect.';
  else if (model.scenarios)
    done = `Replaced ${formatCount(model.scenarios.length, 'listed scenario')} by draws around their mean.`;
  editOrTell((before) => setUncertaintyKind(before, kind), done);
}

function RecipeFields({
  model,
  recipe,
  guided,
}: Omit<EditorProps, 'estimates'> & { recipe: Recipe }): ReactNode {
  const update = (change: Partial<Recipe>): Error | undefined =>
    editModel((before) => updateRecipe(before, change));
  const sizes = recipe.kind === 'dirichlet' && recipe.sampleSizes;
  return (
    <>
      <div className="grid gap-x-5 gap-y-4 sm:grid-cols-3 lg:max-w-3xl">
        <NumberField
          label={sizes ? 'Worths may be off by' : 'Estimates may be off by'}
          hint={
            sizes
              ? 'Leave it at 0 if they are certain.'
              : `A chance of 0.2 then lies between about ${formatNumber(0.2 * (1 - recipe.noise))} and ${formatNumber(0.2 * (1 + recipe.noise))}.`
          }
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
              max={maxScenarios(model.states.length, model.periods)}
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
      {sizes && (
        <div className="max-w-xl space-y-2">
          <ValueSheet
            label="People observed"
            rowNames={model.states}
            columns={CARES.map((care) => ({
              title: `Observed under ${care} care`,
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

export function UncertaintyEditor({ model, estimates, guided }: EditorProps): ReactNode {
  const kind = uncertaintyKind(model);
  const { recipe, scenarios } = model;
  return (
    <div className="space-y-4">
      <Segmented
        label="Kind of uncertainty"
        hideLabel
        hint={KINDS[kind][1]}
        value={kind}
        options={(['noise', 'dirichlet', 'listed'] as const).map((value) => ({
          value,
          label: KINDS[value][0],
        }))}
        onChange={(next) => switchKind(model, next)}
      />
      {recipe && <RecipeFields model={model} recipe={recipe} guided={guided} />}
      {scenarios && <ScenarioList model={model} scenarios={scenarios} estimates={estimates} />}
      {!guided && (
        <Disclosure title="Inspect a scenario">
          <ScenarioInspector model={model} />
          {recipe && (
            <Button
              className="mt-3"
              onClick={() =>
                editOrTell(
                  listScenarios,
                  'The scenarios are now listed. Links to this model will be much longer.',
                )
              }
            >
              List these scenarios, to edit them
            </Button>
          )}
        </Disclosure>
      )}
    </div>
  );
}
