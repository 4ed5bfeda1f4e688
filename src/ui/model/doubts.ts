import { formatList, formatNumber, unitsOf } from '../../formats/display.ts';
import { headcounts } from '../../model/edits/states.ts';
import { capacityLimit, capacityProfile } from '../../model/problem.ts';
import { CARES, type Dynamics, type Model } from '../../model/types.ts';
import { sum } from '../../model/vectors.ts';
import type { PartId } from './goToPart.ts';

/** Something valid that the author probably did not mean. */
export interface Doubt {
  part: PartId;
  text: string;
}

function reachedStates(model: Model, dynamics: Dynamics): Set<number> {
  const counts = headcounts(model);
  const reached = new Set(
    [...counts.keys()].filter((state) => counts[state] + model.arrivals[state] > 0),
  );
  for (const from of reached) {
    for (const to of counts.keys()) {
      if (CARES.some((care) => dynamics[care].transitions[from][to] > 0)) reached.add(to);
    }
  }
  return reached;
}

export function doubtsAbout(model: Model, dynamics: Dynamics): Doubt[] {
  const { regular, special } = dynamics;
  const { people, capacity } = unitsOf(model);
  const doubts: Doubt[] = [];
  const doubtIf = (holds: boolean, part: PartId, text: string): void => {
    if (holds) doubts.push({ part, text });
  };
  const doubtWhere = (
    test: (state: number) => boolean,
    part: PartId,
    text: (names: string) => string,
  ): void => {
    const names = model.states.filter((_, state) => test(state));
    doubtIf(names.length > 0, part, text(formatList(names, 4)));
  };
  const reached = reachedStates(model, dynamics);
  const stays = (care: 'regular' | 'special', state: number): boolean =>
    dynamics[care].transitions[state][state] === 1;
  const needs = headcounts(model).map((count, state) => count * model.resourceUse[state]);
  const [room] = capacityProfile(model);
  const isIdle =
    JSON.stringify([regular.transitions, regular.rewards]) ===
    JSON.stringify([special.transitions, special.rewards]);
  const sizes = model.recipe?.kind === 'dirichlet' ? model.recipe.sampleSizes : undefined;

  doubtWhere(
    (state) => !reached.has(state),
    'groups',
    (names) => `No ${people} ever reach ${names}.`,
  );
  doubtIf(
    isIdle,
    'moves',
    'Special care is the same as regular care, so no plan is really better than another.',
  );
  doubtWhere(
    (state) => stays('special', state) && !stays('regular', state),
    'moves',
    (names) => `Under special care nobody ever leaves ${names}. Is that row filled in?`,
  );
  doubtWhere(
    (state) => stays('regular', state) && !stays('special', state),
    'moves',
    (names) => `Under regular care nobody ever leaves ${names}. Is that row filled in?`,
  );
  doubtWhere(
    (state) =>
      regular.rewards[state] === 0 &&
      special.rewards[state] === 0 &&
      regular.rewards.some((reward) => reward > 0),
    'worth',
    (names) => `Time in ${names} is worth nothing.`,
  );
  doubtIf(
    needs.every((need) => need === 0 || need > capacityLimit(room)) && sum(needs) > 0,
    'capacity',
    `No group fits into ${formatNumber(room)} ${capacity} at the start, so the plan has to wait. Smaller groups would fit.`,
  );
  doubtWhere(
    (state) => CARES.some((care) => sizes?.[care][state] === 0 && !stays(care, state)),
    'uncertainty',
    (names) => `Some counts are missing for ${names}, so those chances are taken as certain.`,
  );
  return doubts;
}
