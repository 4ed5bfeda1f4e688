import { namesIn, nameKey } from '../formula/names.ts';
import { factorOf, fill, match, times } from '../formula/templates.ts';
import { valueReader } from '../numbers.ts';
import { periodsIn, periodYears } from '../time.ts';
import { REST, type Model, type Table, type Value } from '../types.ts';
import { range } from '../vectors.ts';
import { adjusted, isCopy, ownChances, setEverywhere } from './effects.ts';
import { withLinks } from './links.ts';
import {
  freshParameterName,
  isUncertain,
  removeParameter,
  setEvidence,
  setTable,
} from './parameters.ts';
import {
  updateParameter,
  withNewParameter,
  withoutLeftovers,
  type Evidence,
} from './parameters.ts';
import { chanceAt, isFormula, mapLayers, type Change, type Move, type Place } from './places.ts';
import { statedValue, statementOf, yearsElapsed } from './statements.ts';
import { findParameter, linkAt, usageOf } from './usage.ts';
import { givenAt, givenIn, written } from './values.ts';

function everyMove({ states }: Model): Move[] {
  return states.flatMap((_, state) =>
    range(states.length + 1).flatMap((to) => (to === state ? [] : { state, to })),
  );
}

/** The first care's chances that rise by a share of themselves, and that share. */
export function risingMoves(model: Model): { rate: Value; moves: Move[] } | undefined {
  const layer = model.scenarios?.find(({ estimates }) => estimates.cares[0].transitions.length > 0);
  const rising = everyMove(model).flatMap((move) => {
    const place = chanceAt(0, move);
    const value = givenAt(model, place) ?? (layer && givenIn(model, layer, place));
    const rate = isFormula(value) ? statementOf(model, value, 'chance').rise?.rate : undefined;
    return rate === undefined ? [] : { rate, move };
  });
  const rate = rising[0]?.rate;
  const moves = rising.filter((entry) => entry.rate === rate).map(({ move }) => move);
  return moves.length > 0 ? { rate, moves } : undefined;
}

/** Makes these chances, and no others, rise by a share of themselves each year, under every care. */
export function setRise(model: Model, moves: readonly Move[], rate: Evidence): Model {
  const old = risingMoves(model);
  const known = findParameter(model, old?.rate)?.name;
  const words = { name: 'yearly rise', label: 'Yearly rise with age' };
  let [edited, name] = [model, known];
  if (moves.length > 0) {
    if (known) edited = setEvidence(model, known, rate, 'amount');
    else [edited, name] = withNewParameter(model, words, rate, 'amount');
  }
  const chosen = new Set(moves.map(({ state, to }) => `${state} ${to}`));
  const places = [...moves, ...(old?.moves ?? [])].flatMap((move) =>
    model.cares.map((_, care) => chanceAt(care, move)),
  );
  const followsFirst = (value: Value, place: Place): boolean => {
    const first = findParameter(
      model,
      model.estimates.cares[0].transitions[place.state]?.[place.to!],
    );
    return (
      place.care > 0 &&
      !!first &&
      !!linkAt(model, { ...place, care: 0 }) &&
      namesIn(String(value)).has(nameKey(first.name))
    );
  };
  const start = edited;
  edited = mapLayers(start, (layer) => {
    const changes = places.flatMap((place): Change[] => {
      const value = givenIn(start, layer, place);
      if (!value || value === REST || followsFirst(value, place)) return [];
      const isChosen = chosen.has(`${place.state} ${place.to}`);
      const rise = isChosen
        ? { rate: name!, clock: yearsElapsed(1 / periodsIn(model, 1)) }
        : undefined;
      return [
        { place, value: statedValue({ ...statementOf(model, value, 'chance'), rise }, 'chance') },
      ];
    });
    return written(start, layer, changes);
  });
  return withoutLeftovers(model, edited);
}

/** The chance of leaving for good, from a table of yearly rates or chances by age. */
export interface LifeTable {
  rows: Table['rows'];
  holds: 'rates' | 'chances';
  startAge: number;
  /** By state: a hazard ratio against the table. A gap leaves that state's chance as it is. */
  excess: (Evidence | undefined)[];
}

interface LifeCell extends Pick<LifeTable, 'holds'> {
  age: string;
  table: string;
  excess: Value;
}

const LOOKUP = 'LOOKUP(age, table)';

function lifeCellOf(value: Value | undefined, years: number): LifeCell | undefined {
  if (!isFormula(value)) return undefined;
  const byChance = match(`RESCALE(${LOOKUP}, scaled)`, value);
  const scaled = byChance?.scaled ?? match('CHANCE(scaled)', value)?.scaled;
  if (scaled === undefined) return undefined;
  const yearly = times(scaled, 1 / years);
  const parts = byChance ?? match(`excess * ${LOOKUP}`, yearly) ?? match(LOOKUP, yearly);
  if (!parts) return undefined;
  const [core, factor] = factorOf(byChance ? yearly : (parts.excess ?? 1));
  const excess = typeof core === 'number' ? core * factor : times(core, factor);
  return {
    age: String(parts.age),
    table: String(parts.table),
    excess,
    holds: byChance ? 'chances' : 'rates',
  };
}

function leaving(model: Model, care: number, state: number): Place {
  return chanceAt(care, { state, to: model.states.length });
}

function lifeCells(model: Model): (LifeCell | undefined)[] {
  const years = periodYears(model);
  return model.states.map((_, state) =>
    years ? lifeCellOf(givenAt(model, leaving(model, 0, state)), years) : undefined,
  );
}

export function evidenceOf(model: Model, value: Value): Evidence {
  const parameter = findParameter(model, value);
  return typeof parameter?.value === 'number' ? parameter : { value };
}

export function lifeTableOf(model: Model): LifeTable | undefined {
  const cells = lifeCells(model);
  const first = cells.find(Boolean);
  const table = model.tables.find(({ name }) => nameKey(name) === nameKey(first?.table ?? ''));
  if (!first || !table) return undefined;
  const excess = cells.map((cell) =>
    cell?.table === first.table ? evidenceOf(model, cell.excess) : undefined,
  );
  return {
    rows: table.rows,
    holds: first.holds,
    startAge: valueReader(model)(first.age)[0],
    excess,
  };
}

/** A later care's own chance of leaving becomes the hazard ratio that it implied at the start. */
function keepingRatios(before: Model, after: Model, states: number[]): Model {
  const read = valueReader(before);
  const hazard = (place: Place): number => -Math.log1p(-read(givenAt(before, place) ?? 0)[0]);
  const places = range(before.cares.length)
    .slice(1)
    .flatMap((care) => ownChances(before, care))
    .filter(({ state, to }) => to === before.states.length && states.includes(state))
    .filter(
      (place) => !isFormula(givenAt(before, place)) || !linkAt(before, { ...place, care: 0 }),
    );
  const ratios = places.map((place) => hazard(place) / hazard({ ...place, care: 0 }));
  const differs = (place: Place, at: number): boolean =>
    !isCopy(before, place) && Number.isFinite(ratios[at]);
  let edited = after;
  places.forEach((place, at) => {
    if (!differs(place, at))
      return void (edited = setEverywhere(edited, [{ place, value: undefined }]));
    const [linked, [link]] = withLinks(edited, [{ state: place.state, to: place.to! }]);
    const value = adjusted('hazard ratio', link, Number(ratios[at].toPrecision(4)));
    edited = setEverywhere(linked, [{ place, value }]);
  });
  return edited;
}

export function setLifeTable(model: Model, { rows, holds, startAge, excess }: LifeTable): Model {
  const years = 1 / periodsIn(model, 1);
  const cells = lifeCells(model);
  const old = cells.find(Boolean);
  const table = old?.table ?? freshParameterName(model, 'life table');
  const age = findParameter(model, old?.age)?.name ?? freshParameterName(model, 'age');
  const value = fill('startAge + elapsed', { startAge, elapsed: yearsElapsed(years) });
  let edited = updateParameter(setTable(model, { name: table, rows }), age, {
    value,
    label: findParameter(model, age)?.label ?? 'Age as the plan goes on',
  });
  const changes = excess.flatMap((evidence, state): Change[] => {
    if (!evidence) return [];
    let ratio = evidence.value;
    const known = findParameter(model, cells[state]?.excess)?.name;
    const group = model.states[state];
    const words = { name: `excess ${group}`, label: `Excess risk in ${group}` };
    if (known && typeof ratio === 'number')
      edited = setEvidence(edited, (ratio = known), evidence, 'ratio');
    else if (isUncertain(evidence))
      [edited, ratio] = withNewParameter(edited, words, evidence, 'ratio');
    const parts = { age, table, ratio };
    const chance =
      holds === 'rates'
        ? fill('CHANCE(rate)', { rate: times(fill(`ratio * ${LOOKUP}`, parts), years) })
        : fill(`RESCALE(${LOOKUP}, scaled)`, { ...parts, scaled: times(ratio, years) });
    return [{ place: leaving(model, 0, state), value: chance }];
  });
  const fresh = changes.map(({ place }) => place.state).filter((state) => !cells[state]);
  return withoutLeftovers(model, keepingRatios(model, setEverywhere(edited, changes), fresh));
}

/** Each chance that came from the life table stays at what it was in the first period. */
export function removeLifeTable(model: Model): Model {
  const read = valueReader(model);
  const cells = lifeCells(model);
  const changes = cells.flatMap((cell, state) => {
    const place = leaving(model, 0, state);
    return cell ? { place, value: Number(read(givenAt(model, place)!)[0].toPrecision(4)) } : [];
  });
  const { age = '', table = '' } = cells.find(Boolean) ?? {};
  const fixed = withoutLeftovers(model, setEverywhere(model, changes));
  return [age, table].filter((name) => !usageOf(fixed, name)).reduce(removeParameter, fixed);
}
