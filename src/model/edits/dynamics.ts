import { nominalOf, withRecipe, withScenarios } from '../scenarios.ts';
import type { Care, CareEffects, Dynamics, Model } from '../types.ts';
import { filled, normalized, sum } from '../vectors.ts';
import { tidy } from './lists.ts';
import { shiftRows } from './rows.ts';
import { updateRecipe } from './whatIf.ts';

/**
 * The estimates that an edit applies to: the listed scenario at this index or, when undefined,
 * the nominal ones. Listed scenarios then all move, so that their mean takes the new values.
 */
export type Scope = number | undefined;

/** New values by state. A gap leaves that state as it is. */
export type ByState<T> = readonly (T | undefined)[];

export function dynamicsIn(model: Model, scope: Scope): Dynamics {
  return (scope === undefined ? undefined : model.scenarios?.[scope]) ?? nominalOf(model);
}

/** Changes the recipe's nominal model, or each listed scenario in scope. */
export function mapDynamics(
  model: Model,
  change: (dynamics: Dynamics, scenario: number) => Partial<Dynamics>,
  scope?: Scope,
): Model {
  if (model.recipe) {
    const { nominal } = model.recipe;
    return withRecipe(model, { ...model.recipe, nominal: { ...nominal, ...change(nominal, 0) } });
  }
  const scenarios = model.scenarios.map((scenario, at) =>
    scope === undefined || scope === at ? { ...scenario, ...change(scenario, at) } : scenario,
  );
  return withScenarios(model, scenarios);
}

/** The listed scenarios, if the scope is the mean of several. */
function averagedIn({ scenarios }: Model, scope: Scope): Model['scenarios'] {
  return scope === undefined && scenarios && scenarios.length > 1 ? scenarios : undefined;
}

export function setTransitions(
  model: Model,
  care: Care,
  rows: ByState<number[]>,
  scope?: Scope,
): Model {
  const averaged = averagedIn(model, scope);
  const weights = normalized(averaged?.map((scenario) => scenario.weight) ?? []);
  const shifted = rows.map((row, state) => {
    const before = row && averaged?.map((scenario) => scenario[care].transitions[state]);
    return before && shiftRows(before, weights, row);
  });
  return mapDynamics(
    model,
    ({ [care]: effects }, scenario) => {
      const transitions = effects.transitions.map(
        (row, state) => shifted[state]?.[scenario] ?? rows[state] ?? row,
      );
      return { [care]: { ...effects, transitions } };
    },
    scope,
  );
}

/** Sets rewards under one kind of care, or the final ones. */
export function setRewards(
  model: Model,
  kind: Care | 'final',
  values: ByState<number>,
  scope?: Scope,
): Model {
  const read = (dynamics: Dynamics): number[] =>
    kind === 'final' ? dynamics.finalRewards : dynamics[kind].rewards;
  const means = averagedIn(model, scope) && read(nominalOf(model));
  return mapDynamics(
    model,
    (dynamics) => {
      const rewards = read(dynamics).map((old, state) => {
        const value = values[state];
        if (value === undefined) return old;
        return means ? tidy(old - means[state] + value) : value;
      });
      if (kind === 'final') return { finalRewards: rewards };
      return { [kind]: { ...dynamics[kind], rewards } };
    },
    scope,
  );
}

/** Edits a recipe. Special care's transitions or rewards that equalled regular care's follow them. */
export function withSpecialFollowing(model: Model, change: (model: Model) => Model): Model {
  const edited = change(model);
  const [before, after] = [model.recipe?.nominal, edited.recipe?.nominal];
  if (!before || !after) return edited;
  const follows = (field: keyof CareEffects): boolean =>
    String(before.special[field]) === String(before.regular[field]) &&
    String(before.special[field]) === String(after.special[field]);
  const [rows, rewards] = [follows('transitions'), follows('rewards')];
  return mapDynamics(edited, ({ regular, special }) => ({
    special: {
      transitions: (rows ? regular : special).transitions,
      rewards: (rewards ? regular : special).rewards,
    },
  }));
}

/** Sets how many people were observed behind each row of a recipe. */
export function setSampleSizes(model: Model, care: Care, sizes: ByState<number>): Model {
  const none = filled(model.states.length, 0);
  const before = model.recipe?.sampleSizes ?? { regular: none, special: none };
  const after = before[care].map((size, state) => sizes[state] ?? size);
  return updateRecipe(model, { sampleSizes: { ...before, [care]: after } });
}

/** Sets rows from observed counts. A row of zeros keeps its chances, which then do not vary. */
export function setCounts(model: Model, care: Care, counts: ByState<number[]>): Model {
  const rows = counts.map((row) => (row && sum(row) > 0 ? normalized(row) : undefined));
  const sizes = counts.map((row) => row && tidy(sum(row)));
  return setSampleSizes(setTransitions(model, care, rows), care, sizes);
}
