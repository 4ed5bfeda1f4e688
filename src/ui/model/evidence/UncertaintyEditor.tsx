import type { ReactNode } from 'react';
import { formatCount } from '../../../formats/numbers/display.ts';
import {
  setUncertaintyKind,
  uncertaintyKind,
  type UncertaintyKind,
} from '../../../model/edits/uncertainty.ts';
import { withScenarios } from '../../../model/scenarios.ts';
import type { Model } from '../../../model/types.ts';
import { showToast } from '../../../store/toasts.ts';
import { useWorkspace } from '../../../store/workspace.ts';
import { engine } from '../../../workers/browserEngine.ts';
import { Button } from '../../controls/Button.tsx';
import { Disclosure } from '../../controls/Disclosure.tsx';
import { Segmented } from '../../controls/Segmented.tsx';
import { editOrTell } from '../editOrTell.ts';
import type { EditorProps } from '../EditorLayout.tsx';
import { ParameterList } from './ParameterList.tsx';
import { RecipeFields } from './RecipeFields.tsx';
import { ScenarioInspector } from './ScenarioInspector.tsx';
import { ScenarioList } from './ScenarioList.tsx';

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
    done = 'Made three scenarios, in which care has a weak, the expected and a strong effect.';
  else if (model.scenarios)
    done = `Replaced ${formatCount(model.scenarios.length, 'listed scenario')} by draws around their mean.`;
  editOrTell((before) => setUncertaintyKind(before, kind), done);
}

async function listDraws(model: Model): Promise<void> {
  const scenarios = await engine
    .runTask('drawScenarios', { model }, { urgent: true })
    .catch((error: Error) => error);
  if (scenarios instanceof Error) return showToast(scenarios.message, { tone: 'error' });
  if (useWorkspace.getState().model !== model)
    return showToast('The model has changed meanwhile, so nothing was listed.');
  editOrTell(
    () => withScenarios(model, scenarios),
    'The scenarios are now listed. Links to this model will be much longer.',
  );
}

export function UncertaintyEditor(props: EditorProps): ReactNode {
  const { model, estimates, guided } = props;
  const kind = uncertaintyKind(model);
  const { recipe } = model;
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
      {recipe ? (
        <RecipeFields {...props} recipe={recipe} />
      ) : (
        <ScenarioList model={model} estimates={estimates} />
      )}
      <ParameterList {...props} />
      {!guided && (
        <Disclosure title="Inspect a scenario">
          <ScenarioInspector model={model} />
          {recipe && (
            <Button className="mt-3" onClick={() => void listDraws(model)}>
              List these scenarios, to edit them
            </Button>
          )}
        </Disclosure>
      )}
    </div>
  );
}
