import { namesIn, replaceName } from '../formula/names.ts';
import type { Model, Value } from '../types.ts';
import { freshParameterName } from './parameters.ts';
import {
  chanceAt,
  eachValue,
  isFormula,
  isSameCell,
  mapCells,
  mapLayers,
  valueAt,
  withValue,
  type Move,
  type Place,
} from './places.ts';
import {
  findParameter,
  linkAt,
  soleUsers,
  usageOf,
  withoutParameter,
  withParameter,
} from './usage.ts';
import { written } from './values.ts';

/**
 * Moves the first care's chances into parameters, where they are not yet, and gives their names.
 * They count as links (see `linkAt`) once a later care's formula uses them.
 */
export function withLinks(model: Model, moves: readonly Move[]): [linked: Model, names: string[]] {
  const stateNames = [...model.states, model.absorbingState];
  let linked = model;
  const names = moves.map((move) => {
    const place = chanceAt(0, move);
    const known = linkAt(model, place);
    if (known) return known;
    const name = freshParameterName(
      linked,
      `base ${stateNames[move.state]} to ${stateNames[move.to]}`,
    );
    // What built on a parameter that the cell named now builds on the link, which names it in turn.
    const old = findParameter(model, valueAt(model.estimates, place))?.name;
    if (old) {
      linked = mapCells(linked, (value, at) =>
        at.care > 0 && isSameCell(at, place) && isFormula(value)
          ? replaceName(value, old, name)
          : value,
      );
    }
    linked = mapLayers(linked, (layer, scenario) => {
      const isOwn = scenario === undefined;
      const value = valueAt(layer.estimates, place) ?? (isOwn ? 0 : undefined);
      if (value === undefined) return layer;
      const { estimates } = written(linked, layer, [{ place, value: isOwn ? name : undefined }]);
      return { parameters: withParameter(layer, { name, value }), estimates };
    });
    return name;
  });
  return [linked, names];
}

/** The parameters in one of the first care's chances that a later care uses in the same cell. */
export function sharedParameters(model: Model, place: Place, value: Value | undefined): string[] {
  if (place.field !== 'transitions' || place.care > 0 || !isFormula(value)) return [];
  return [...namesIn(value)]
    .flatMap((key) => findParameter(model, key)?.name ?? [])
    .filter((name) =>
      usageOf(model, name)?.places.some((at) => at.care > 0 && isSameCell(at, place)),
    );
}

/** Puts back into its cell each link of `before` that no later care builds on any more. */
export function withoutIdleLinks(before: Model, after: Model): Model {
  let edited = after;
  eachValue(before.estimates, (_, place) => {
    const name = linkAt(before, place);
    const users = name && soleUsers(after, name, place);
    if (!users || users.length === 0 || users.some((care) => care > 0)) return;
    edited = mapLayers(edited, (layer) => {
      const value = findParameter(layer, name)?.value;
      if (value === undefined) return layer;
      const estimates = withValue(layer.estimates, { place, value });
      return { parameters: withoutParameter(layer, name), estimates };
    });
  });
  return edited;
}
