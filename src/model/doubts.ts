import { headcounts } from './edits/states.ts';
import { PERIOD } from './formula/names.ts';
import { usageOf } from './edits/usage.ts';
import { hasEffect, type PeriodNumbers } from './numbers.ts';
import { capacityLimit } from './problem.ts';
import { capacityProfile, resourceUse } from './resources.ts';
import { countsYears, periodYears } from './time.ts';
import type { Model } from './types.ts';
import { range } from './vectors.ts';

/** Something valid that the author probably did not mean. */
export interface Doubt {
  kind:
    | 'unreached'
    | 'idle care'
    | 'unfilled row'
    | 'worthless'
    | 'yearly worths'
    | 'no group fits'
    | 'free care'
    | 'missing counts'
    | 'arrivals age'
    | 'undrawn intervals';
  states?: number[];
  care?: number;
}

function reachedStates(model: Model, { cares, arrivals }: PeriodNumbers): Set<number> {
  const counts = headcounts(model);
  const reached = new Set(
    [...counts.keys()].filter((state) => counts[state] + arrivals[state] > 0),
  );
  for (const from of reached) {
    for (const to of counts.keys()) {
      if (cares.some(({ transitions }) => transitions[from][to] > 0)) reached.add(to);
    }
  }
  return reached;
}

/** Some chance depends on the period, directly or through parameters. */
export function chancesChange(model: Model): boolean {
  const names = new Set([PERIOD]);
  for (const name of names) {
    const { places = [], parameters = [] } = usageOf(model, name) ?? {};
    if (places.some(({ field }) => field === 'transitions')) return true;
    for (const user of parameters) names.add(user);
  }
  return false;
}

/** The groups whose numbers are the same under this care as under the first. */
function unaffectedStates(numbers: PeriodNumbers, care: number): number[] {
  return range(numbers.arrivals.length).filter((state) => !hasEffect(numbers, care, state));
}

/** The groups in which only unpaired noise tells some care from the first. */
export function groupsWithInventedEffects(
  { recipe, cares }: Model,
  numbers: PeriodNumbers,
): number[] {
  if (!recipe || recipe.paired || (recipe.kind === 'noise' && recipe.noise === 0)) return [];
  return [
    ...new Set(
      range(cares.length)
        .slice(1)
        .flatMap((care) => unaffectedStates(numbers, care)),
    ),
  ];
}

/** `numbers` are the first period's, at the central estimates. */
export function doubtsAbout(model: Model, numbers: PeriodNumbers): Doubt[] {
  const { cares, arrivals } = numbers;
  const states = range(model.states.length);
  const laterCares = range(cares.length).slice(1);
  const doubts: Doubt[] = [];
  const doubtIf = (holds: unknown, kind: Doubt['kind'], care?: number): void => {
    if (holds) doubts.push({ kind, care });
  };
  const doubtWhere = (
    test: (state: number) => boolean,
    kind: Doubt['kind'],
    care?: number,
  ): void => {
    const found = states.filter(test);
    if (found.length > 0) doubts.push({ kind, states: found, care });
  };
  const reached = reachedStates(model, numbers);
  const stays = (care: number, state: number): boolean =>
    cares[care].transitions[state][state] === 1;
  const [counts, use] = [headcounts(model), resourceUse(model)];
  const rooms = use.map((_, resource) => capacityLimit(capacityProfile(model, resource)[0]));
  const fits = (state: number): boolean =>
    laterCares.some((care) =>
      use.every((own, at) => counts[state] * own[care][state] <= rooms[at]),
    );
  const years = periodYears(model) ?? 1;
  const sizes = model.recipe?.kind === 'dirichlet' ? model.recipe.sampleSizes : undefined;

  // Paired draws give a row that is the first care's that care's counts.
  const isUncounted = (care: number, state: number): boolean =>
    sizes?.[care][state] === 0 &&
    !(
      care > 0 &&
      model.recipe?.paired &&
      String(cares[care].transitions[state]) === String(cares[0].transitions[state])
    );

  doubtWhere((state) => !reached.has(state), 'unreached');
  for (const care of laterCares) {
    const { moveRewards, moveCosts } = model.estimates.cares[care];
    const mayDiffer =
      moveRewards.length + moveCosts.length > 0 ||
      cares[care].costs.some((cost, at) => cost < cares[0].costs[at]);
    doubtIf(
      !mayDiffer && unaffectedStates(numbers, care).length === states.length,
      'idle care',
      care,
    );
    doubtIf(
      use.length > 0 && use.every((own) => own[care].every((one) => one === 0)),
      'free care',
      care,
    );
  }
  for (const care of cares.keys()) {
    const othersLeave = (state: number): boolean => cares.some((_, other) => !stays(other, state));
    doubtWhere((state) => stays(care, state) && othersLeave(state), 'unfilled row', care);
  }
  const earns = (state: number): boolean => cares.some(({ rewards }) => rewards[state] !== 0);
  doubtWhere((state) => !earns(state) && cares[0].rewards.some((worth) => worth > 0), 'worthless');
  doubtIf(
    countsYears(model) &&
      years < 1 &&
      Math.max(...cares[0].rewards) > 1.5 * years &&
      Math.max(...cares[0].rewards) <= 1,
    'yearly worths',
  );
  const isPeopled = states.filter((state) => counts[state] > 0);
  doubtIf(
    model.planKind === 'groups' && isPeopled.length > 0 && !isPeopled.some(fits),
    'no group fits',
  );
  doubtWhere(
    (state) => cares.some((_, care) => isUncounted(care, state) && !stays(care, state)),
    'missing counts',
  );
  doubtIf(arrivals.some(Boolean) && chancesChange(model), 'arrivals age');
  doubtIf(
    !model.recipe && model.parameters.some(({ distribution }) => distribution),
    'undrawn intervals',
  );
  return doubts;
}
