import { MOVE_FIELDS, SHARED_FIELDS, STATE_FIELDS } from '../inheritance.ts';
import { REST, type Estimates, type Model, type Value, type Values } from '../types.ts';
import { mapped, patched } from './lists.ts';

export type MoveField = (typeof MOVE_FIELDS)[number];
export type Field = MoveField | (typeof STATE_FIELDS)[number] | (typeof SHARED_FIELDS)[number];

/** One cell of the estimates. What all cares share counts as the first care's. */
export interface Place {
  field: Field;
  care: number;
  state: number;
  /** For a move. The absorbing state comes last. */
  to?: number;
}

export interface Move {
  state: number;
  to: number;
}

/** Without a value, the cell inherits again. */
export interface Change {
  place: Place;
  value: Value | undefined;
}

/** The model itself, or one listed scenario. */
export type Layer = Pick<Model, 'parameters' | 'estimates'>;

export function chanceAt(care: number, { state, to }: Move): Place {
  return { field: 'transitions', care, state, to };
}

export function isSameCell(a: Place, b: Place): boolean {
  return a.field === b.field && a.state === b.state && a.to === b.to;
}

export function isFormula(value: Value | undefined): value is string {
  return typeof value === 'string' && value !== REST;
}

export function valueAt(estimates: Estimates, place: Place): Value | undefined {
  const { field, care, state, to = 0 } = place;
  if (field === 'arrivals' || field === 'finalRewards') return estimates[field][state];
  const given = estimates.cares[care];
  return field === 'rewards' || field === 'costs' ? given[field][state] : given[field][state]?.[to];
}

function withEntry<T>(values: (T | undefined)[], at: number, value?: T): (T | undefined)[] {
  const copy = [...values];
  while (copy.length < at) copy.push(undefined);
  copy[at] = value;
  return copy;
}

export function withValue(estimates: Estimates, { place, value }: Change): Estimates {
  if (valueAt(estimates, place) === value) return estimates;
  const { field, care, state, to = 0 } = place;
  if (field === 'arrivals' || field === 'finalRewards') {
    return { ...estimates, [field]: withEntry(estimates[field], state, value) };
  }
  const given = estimates.cares[care];
  const changed =
    field === 'rewards' || field === 'costs'
      ? withEntry(given[field], state, value)
      : withEntry(given[field], state, withEntry(given[field][state] ?? [], to, value));
  return { ...estimates, cares: estimates.cares.with(care, { ...given, [field]: changed }) };
}

/** Changes each cell that holds something. */
export function mapValues(
  estimates: Estimates,
  change: (value: Value, place: Place) => Value | undefined,
): Estimates {
  const inList = (values: Values, placeOf: (at: number) => Place): Values =>
    mapped(values, (value, at) => (value === undefined ? value : change(value, placeOf(at))));
  const cares = mapped(estimates.cares, (given, care) => {
    let edited = given;
    for (const field of MOVE_FIELDS) {
      const rows = mapped(
        given[field],
        (row, state) => row && inList(row, (to) => ({ field, care, state, to })),
      );
      edited = patched(edited, { [field]: rows });
    }
    for (const field of STATE_FIELDS) {
      edited = patched(edited, {
        [field]: inList(given[field], (state) => ({ field, care, state })),
      });
    }
    return edited;
  });
  const [finalRewards, arrivals] = SHARED_FIELDS.map((field) =>
    inList(estimates[field], (state) => ({ field, care: 0, state })),
  );
  return patched(estimates, { cares, finalRewards, arrivals });
}

export function eachValue(estimates: Estimates, visit: (value: Value, place: Place) => void): void {
  mapValues(estimates, (value, place) => (visit(value, place), value));
}

export function layersOf(model: Model): Layer[] {
  return [model, ...(model.scenarios ?? [])];
}

/** Changes the model's own layer, whose index is undefined, and each listed scenario's. */
export function mapLayers(
  model: Model,
  change: (layer: Layer, scenario?: number) => Partial<Layer>,
): Model {
  const edit = <Holder extends Layer>(holder: Holder, at?: number): Holder => {
    const { parameters = holder.parameters, estimates = holder.estimates } = change(holder, at);
    return patched(holder, { parameters, estimates } as Partial<Holder>);
  };
  return patched(edit(model), { scenarios: model.scenarios && mapped(model.scenarios, edit) });
}

export function mapCells(
  model: Model,
  change: (value: Value, place: Place) => Value | undefined,
): Model {
  return mapLayers(model, ({ estimates }) => ({ estimates: mapValues(estimates, change) }));
}

/** Changes each formula, whether it is a cell's, a parameter's or a resource's. */
export function mapFormulas(model: Model, change: (formula: string) => string): Model {
  const inValue = <Held>(value: Held): Held | string =>
    typeof value === 'string' && value !== REST ? change(value) : value;
  const resources = mapped(model.resources, (resource) =>
    patched(resource, {
      use: mapped(resource.use, (use) =>
        Array.isArray(use) ? mapped(use, inValue) : inValue(use),
      ),
    }),
  );
  return mapLayers(patched(model, { resources }), ({ parameters, estimates }) => ({
    parameters: mapped(parameters, (entry) => patched(entry, { value: inValue(entry.value) })),
    estimates: mapValues(estimates, inValue),
  }));
}
