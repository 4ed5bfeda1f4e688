import { Dices } from 'lucide-react';
import { memo, useRef, useState, type ReactNode } from 'react';
import { roundStep } from '../../model/roundStep.ts';
import { capitalized, formatCount, unitsOf } from '../../formats/display.ts';
import {
  capacityLevel,
  maxPeriods,
  setCapacity,
  setPeriods,
  setPopulation,
  updateRecipe,
} from '../../model/edits/whatIf.ts';
import { LIMITS, maxScenarios } from '../../model/limits.ts';
import { scenarioCount } from '../../model/scenarios.ts';
import type { Model } from '../../model/types.ts';
import { normalized, sum } from '../../model/vectors.ts';
import { editModel, useModel } from '../../store/workspace.ts';
import { ticksUpTo } from '../charts/ticks.ts';
import { Button } from '../controls/Button.tsx';
import { Disclosure } from '../controls/Disclosure.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { Slider } from '../controls/Slider.tsx';
import { pluralOf } from '../../wording/units.ts';

const SLIDER_STEPS = 200;
/** Arrivals also leave, so the track allows for only this many periods of them. */
const ARRIVAL_PERIODS = 6;
const SEEDS = 2 ** 32;

function trackUpTo(most: number): { max: number; step: number } {
  const max = ticksUpTo(most || 10, 10).at(-1)!;
  return { max, step: roundStep(max / SLIDER_STEPS) };
}

/** About what special care for everyone would take. */
function capacityForAll(model: Model): number {
  const arrivalPeriods = Math.min(ARRIVAL_PERIODS, model.periods - 2);
  return sum(
    normalized(model.initialMix).map(
      (share, state) =>
        (share * model.population + arrivalPeriods * model.arrivals[state]) *
        model.resourceUse[state],
    ),
  );
}

function CapacitySlider(): ReactNode {
  const model = useModel();
  const [firstLevel] = useState(() => capacityLevel(model));
  // Scaling from where the slider started lets a profile keep its shape through zero.
  const scaled = useRef<{ from: Model; to: Model }>(undefined);
  const scale = (current: Model, level: number): Model => {
    const from = scaled.current?.to === current ? scaled.current.from : current;
    return (scaled.current = { from, to: setCapacity(from, level) }).to;
  };
  return (
    <Slider
      label="Capacity"
      unit={unitsOf(model).capacity}
      value={capacityLevel(model)}
      min={0}
      {...trackUpTo(Math.max(capacityForAll(model), 1.25 * firstLevel))}
      typedMax={LIMITS.magnitude}
      hint={
        Array.isArray(model.capacity) &&
        `At its highest. All ${pluralOf(unitsOf(model).period)} scale with it.`
      }
      onChange={(level) => editModel((current) => scale(current, level), 'capacity')}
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

function uncertaintyHint({ recipe }: Model): string {
  if (!recipe) return 'This model lists its scenarios. Edit them on the Model screen.';
  return recipe.kind === 'noise'
    ? 'How far each estimate may be off.'
    : 'How far each worth may be off. The chances vary with your counts.';
}

export const WhatIfPanel = memo(function WhatIfPanel(): ReactNode {
  const model = useModel();
  const [first] = useState(model);
  const units = unitsOf(model);
  const people = trackUpTo(2 * first.population);
  return (
    <section aria-label="What if" className="space-y-4">
      <h2 className="eyebrow">What if</h2>
      <CapacitySlider />
      <Slider
        label={capitalized(units.people)}
        value={model.population}
        min={0}
        max={people.max}
        step={first.population >= 2 ? Math.max(1, people.step) : people.step}
        typedMax={LIMITS.magnitude}
        kind="count"
        onChange={(population) =>
          editModel((current) => setPopulation(current, population), 'population')
        }
      />
      <Slider
        label="Periods"
        unit={model.units?.period && pluralOf(units.period)}
        value={model.periods}
        min={2}
        max={Math.min(maxPeriods(model), Math.max(40, 2 * first.periods))}
        typedMax={maxPeriods(model)}
        integer
        hint={`${formatCount(model.periods - 1, 'decision')}, then a closing ${units.period}.`}
        onChange={(periods) => editModel((current) => setPeriods(current, periods), 'periods')}
      />
      <Slider
        label="Uncertainty"
        unit="± %"
        percent
        value={model.recipe?.noise ?? 0}
        min={0}
        max={0.5}
        step={0.01}
        typedMax={1}
        disabled={!model.recipe}
        blank={!model.recipe}
        hint={uncertaintyHint(model)}
        onChange={(noise) => editModel((current) => updateRecipe(current, { noise }), 'noise')}
      />
      <Disclosure
        title={formatCount(scenarioCount(model), 'scenario')}
        className="text-[0.8125rem]"
      >
        <ScenarioControls model={model} />
      </Disclosure>
    </section>
  );
});
