import type { PeriodNumbers } from '../../model/numbers.ts';
import type { ExpertRule, Model, Quantity } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';

/** In the paper's numbering: low engagement, then high, each from simple to complex. */
const STATES = ['Low', 'High'].flatMap((engagement) =>
  ['Simple', 'Moderate', 'Complex'].map((health) => `${engagement}-${health}`),
);
const CARES = [0, 1];
const [REGULAR, SPECIAL] = CARES;
const ALL = range(6);
const CAN_WORSEN = [0, 1, 3, 4];
/** From the highest chance of dying to the lowest. States in one list are equal. */
const SICKEST_FIRST = [[2], [5, 1], [4, 0], [3]];

type Pick = (care: number, state: number) => Quantity;
type Claim = [left: Quantity, relation: ExpertRule['relation'], right: Quantity | number];

const reward: Pick = (care, state) => ({ care, state: STATES[state] });
const move = (care: number, from: number, to: number): Quantity => ({
  ...reward(care, from),
  to: STATES[to],
});
const worsening: Pick = (care, state) => move(care, state, state + 1);
const switching: Pick = (care, state) => move(care, state, (state + 3) % 6);

function ranked(pick: Pick, ranks: number[][]): Claim[] {
  return CARES.flatMap((care) =>
    ranks.flatMap(([first, ...equals], rank): Claim[] => [
      ...equals.map((state): Claim => [pick(care, state), '=', pick(care, first)]),
      ...(ranks[rank + 1] ?? [])
        .slice(0, 1)
        .map((next): Claim => [pick(care, first), '>=', pick(care, next)]),
    ]),
  );
}

function specialIs(relation: '<=' | '>=', pick: Pick, states: number[]): Claim[] {
  return states.map((state) => [pick(SPECIAL, state), relation, pick(REGULAR, state)]);
}

function everywhere(claims: (care: number, state: number) => Claim[]): Claim[] {
  return CARES.flatMap((care) => ALL.flatMap((state) => claims(care, state)));
}

/** The paper's own list of zeros is incomplete. This is what its text and figure describe. */
function impossibleMoves(care: number, from: number): Claim[] {
  const possible = [from, (from + 3) % 6, CAN_WORSEN.includes(from) ? from + 1 : from];
  return ALL.filter((to) => !possible.includes(to)).map((to) => [move(care, from, to), '=', 0]);
}

/** The expert rules of Demiray, Güneş and Örmeci. `healthierEarnsMore` reverses their first reward rule. */
export function paperRules(absorbingState: string, healthierEarnsMore = false): ExpertRule[] {
  const dying: Pick = (care, state) => ({ ...reward(care, state), to: absorbingState });
  const worsensMore = (a: number, b: number): Claim[] => ranked(worsening, [[a], [b]]);
  const claims: Record<string, Claim[]> = {
    'Sicker patients worsen more often': [...worsensMore(1, 0), ...worsensMore(4, 3)],
    'Engaged patients worsen less often': [...worsensMore(0, 3), ...worsensMore(1, 4)],
    'Special care slows decline': specialIs('<=', worsening, CAN_WORSEN),
    'Engagement changes alike at every level of health': [
      ...ranked(switching, [[0, 1, 2]]),
      ...ranked(switching, [[3, 4, 5]]),
    ],
    'Special care raises engagement and keeps it up': [
      ...specialIs('>=', switching, [0, 1, 2]),
      ...specialIs('<=', switching, [3, 4, 5]),
    ],
    'A patient only stays, worsens one level, changes engagement or dies':
      everywhere(impossibleMoves),
    'Sicker and less engaged patients die more often': ranked(dying, SICKEST_FIRST),
    'Special care lowers the chance of dying': specialIs('<=', dying, ALL),
    'The chance of dying is at most 20%': everywhere((care, at) => [[dying(care, at), '<=', 0.2]]),
    [`A period in a ${healthierEarnsMore ? 'healthier' : 'sicker'} group is worth more`]: ranked(
      reward,
      healthierEarnsMore ? SICKEST_FIRST.toReversed() : SICKEST_FIRST,
    ),
    'Special care is worth more': specialIs('>=', reward, ALL),
    'Rewards lie between 100 and 1,000': everywhere((care, state) => [
      [reward(care, state), '>=', 100],
      [reward(care, state), '<=', 1000],
    ]),
  };
  return Object.entries(claims).flatMap(([label, list]) =>
    list.map(([left, relation, right]) => ({ left, relation, right, label })),
  );
}

/** The paper's rules in this model's order of rewards, if it has the paper's six states. */
export function paperRulesFor(model: Model, numbers: PeriodNumbers): ExpertRule[] | undefined {
  const { states } = model;
  if (model.cares.length !== CARES.length) return undefined;
  if (states.length !== 6 || !STATES.every((name) => states.includes(name))) return undefined;
  const { rewards } = numbers.cares[REGULAR];
  const [sickest, healthiest] = [2, 3].map((state) => rewards[states.indexOf(STATES[state])]);
  return paperRules(model.absorbingState, healthiest > sickest);
}
