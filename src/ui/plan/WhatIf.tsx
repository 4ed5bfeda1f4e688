import { Dices } from 'lucide-react';
import { memo, useState, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { capitalized, formatCount, unitsOf } from '../../formats/numbers/display.ts';
import { maxPeriods, setPeriods, setPopulation, updateRecipe } from '../../model/edits/whatIf.ts';
import { LIMITS, maxScenarios } from '../../model/limits.ts';
import { scenarioCount } from '../../model/scenarios.ts';
import type { Model } from '../../model/types.ts';
import { useResult } from '../../store/result.ts';
import { editModel, useModel, useWorkspace } from '../../store/workspace.ts';
import { trackUpTo } from '../charts/ticks.ts';
import { Button } from '../controls/Button.tsx';
import { Disclosure } from '../controls/Disclosure.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { Select } from '../controls/Select.tsx';
import { Slider } from '../controls/Slider.tsx';
import { horizonText, pluralOf } from '../../wording/units.ts';
import { ParameterSlider } from './ParameterSlider.tsx';
import { ResourceSlider } from './ResourceSlider.tsx';

const SEEDS = 2 ** 32;
const REVIEW_SPANS = [1, 2, 3, 4, 6, 12];

/** Holding a plan between reviews steadies one that flickers. */
function ReviewEvery({ model }: { model: Model }): ReactNode {
  const decisions = model.periods - 1;
  const spans = [
    ...new Set([...REVIEW_SPANS.filter((span) => span < decisions), decisions, model.reviewEvery]),
  ];
  return (
    <Select
      label="Review every"
      className="flex-row! items-center justify-between"
      value={model.reviewEvery}
      options={spans
        .sort((a, b) => a - b)
        .map((value) => ({
          value,
          label: horizonText(model, value) + (value >= decisions && value > 1 ? ' (never)' : ''),
        }))}
      onChange={(reviewEvery) => editModel((current) => ({ ...current, reviewEvery }))}
    />
  );
}

function ScenarioControls({ model }: { model: Model }): ReactNode {
  const { recipe } = model;
  const most = maxScenarios(model.states.length, model.periods);
  const setSeed = (seed: number): Error | undefined =>
    editModel((current) => updateRecipe(current, { seed }));
  return (
    <div className="space-y-3">
      <Slider
        label="Scenarios"
        value={scenarioCount(model)}
        min={1}
        max={Math.min(500, most)}
        typedMax={most}
        integer
        disabled={!recipe}
        hint={
          recipe
            ? 'Versions of your estimates. The plan must fit in all of them.'
            : 'Add or remove listed scenarios on the Model screen.'
        }
        onChange={(count) => editModel((current) => updateRecipe(current, { count }), 'scenarios')}
      />
      {recipe && (
        <div className="flex items-start gap-2">
          <NumberField
            label="Seed"
            value={recipe.seed}
            integer
            min={0}
            max={SEEDS - 1}
            onChange={setSeed}
          />
          <Button
            icon={Dices}
            className="mt-[1.41rem]"
            onClick={() => setSeed((recipe.seed + 1) % SEEDS)}
          >
            Draw again
          </Button>
        </div>
      )}
    </div>
  );
}

function uncertaintyHint({ recipe, parameters, scenarios }: Model): string {
  if (!recipe)
    return scenarios
      ? 'This model lists its scenarios. Edit them on the Model screen.'
      : 'This model has one set of estimates. Add uncertainty on the Model screen.';
  if (recipe.kind === 'dirichlet')
    return 'How far each worth may be off. The chances vary with your counts.';
  const isDrawn = parameters.some(({ distribution }) => distribution);
  return `How far each estimate may be off${isDrawn ? ', on top of the intervals' : ''}.`;
}

/** These fields of the model. A control that takes no more rests while another is dragged. */
function useFields<Fields extends object>(read: (model: Model) => Fields): Fields {
  return useWorkspace(useShallow(({ model }) => read(model)));
}

const PeopleSlider = memo(function PeopleSlider(): ReactNode {
  const { value, people } = useFields((model) => ({
    value: model.population,
    people: unitsOf(model).people,
  }));
  const [first] = useState(value);
  const { max, step } = trackUpTo(2 * first);
  return (
    <Slider
      label={capitalized(people)}
      value={value}
      min={0}
      max={max}
      step={first >= 2 ? Math.max(1, step) : step}
      typedMax={LIMITS.magnitude}
      kind="count"
      onChange={(population) =>
        editModel((current) => setPopulation(current, population), 'population')
      }
    />
  );
});

const PeriodsSlider = memo(function PeriodsSlider(): ReactNode {
  const { value, most, period, isNamed } = useFields((model) => ({
    value: model.periods,
    most: maxPeriods(model),
    period: unitsOf(model).period,
    isNamed: Boolean(model.units?.period),
  }));
  const [first] = useState(value);
  return (
    <Slider
      label="Periods"
      unit={isNamed ? pluralOf(period) : undefined}
      value={value}
      min={2}
      max={Math.min(most, Math.max(40, 2 * first))}
      typedMax={most}
      integer
      hint={`${formatCount(value - 1, 'decision')}, then a closing ${period}.`}
      onChange={(periods) => editModel((current) => setPeriods(current, periods), 'periods')}
    />
  );
});

const UncertaintySlider = memo(function UncertaintySlider(): ReactNode {
  const { recipe, hint } = useFields((model) => ({
    recipe: model.recipe,
    hint: uncertaintyHint(model),
  }));
  return (
    <Slider
      label="Uncertainty"
      unit="± %"
      percent
      value={recipe?.noise ?? 0}
      min={0}
      max={0.5}
      step={0.01}
      typedMax={1}
      disabled={!recipe}
      blank={!recipe}
      hint={hint}
      onChange={(noise) => editModel((current) => updateRecipe(current, { noise }), 'noise')}
    />
  );
});

export const WhatIfPanel = memo(function WhatIfPanel(): ReactNode {
  const model = useModel();
  const replaced = useResult(({ result }) => result?.problem.replacedDraws ?? 0);
  return (
    <section aria-label="What if" className="space-y-4">
      <h2 className="eyebrow">What if</h2>
      {model.resources.map(({ name }, resource) => (
        <ResourceSlider key={`${resource} ${name}`} resource={resource} />
      ))}
      {model.parameters.map(
        (parameter) =>
          parameter.slider && (
            <ParameterSlider key={parameter.name} parameter={parameter} {...parameter.slider} />
          ),
      )}
      <PeopleSlider />
      <PeriodsSlider />
      <UncertaintySlider />
      {model.periods > 2 && (model.planKind === 'groups' || model.reviewEvery > 1) && (
        <ReviewEvery model={model} />
      )}
      <Disclosure
        title={formatCount(scenarioCount(model), 'scenario')}
        detail={replaced > 0 && `${formatCount(replaced, 'impossible draw')} replaced`}
        className="text-[0.8125rem]"
      >
        <ScenarioControls model={model} />
      </Disclosure>
    </section>
  );
});
