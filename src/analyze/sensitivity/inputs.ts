import { layersOf } from '../../model/edits/places.ts';
import { restOf } from '../../model/inheritance.ts';
import { ROW_SUM_TOLERANCE } from '../../model/limits.ts';
import { withParameterFixed } from '../../model/scenarios.ts';
import {
  REST,
  type CareEstimates,
  type Estimates,
  type Model,
  type Value,
  type Values,
} from '../../model/types.ts';
import { range, sum } from '../../model/vectors.ts';

/** One estimate in a model. Cares and states are indices; `to` is S for the absorbing state. */
export type Input =
  | { kind: 'parameter'; name: string }
  | { kind: 'transitions' | 'moveRewards' | 'moveCosts'; care: number; state: number; to: number }
  | { kind: 'rewards' | 'costs'; care: number; state: number }
  | { kind: 'finalRewards' | 'arrivals' | 'initialMix'; state: number }
  | { kind: 'absorbingReward' | 'discountRate' };

function isScalable(value: Value | undefined): value is Value {
  return value !== undefined && value !== 0 && value !== REST;
}

function givenAt(values: Values = []): number[] {
  // A cell that only names a parameter is that parameter over again.
  const isName = (value: Value | undefined): boolean =>
    typeof value === 'string' && /^\s*=?\s*\p{L}[\p{L}\d_]*\s*$/u.test(value);
  return range(values.length).filter((at) => isScalable(values[at]) && !isName(values[at]));
}

function inputsOfLayer({ cares, finalRewards, arrivals }: Estimates): Input[] {
  const ofCare = (given: CareEstimates, care: number): Input[] => [
    ...(['rewards', 'costs'] as const).flatMap((kind) =>
      givenAt(given[kind]).map((state) => ({ kind, care, state })),
    ),
    ...(['transitions', 'moveRewards', 'moveCosts'] as const).flatMap((kind) =>
      given[kind].flatMap((row, state) =>
        givenAt(row)
          // Staying is what the moves leave, and a tenth more of it can mean no deaths at all.
          .filter((to) => kind !== 'transitions' || to !== state)
          .map((to) => ({ kind, care, state, to })),
      ),
    ),
  ];
  return [
    ...cares.flatMap(ofCare),
    ...givenAt(finalRewards).map((state): Input => ({ kind: 'finalRewards', state })),
    ...givenAt(arrivals).map((state): Input => ({ kind: 'arrivals', state })),
  ];
}

/** Every number or formula that the model states. A cell that a care inherits follows the first care's. */
export function inputsOf(model: Model): Input[] {
  const layers = layersOf(model).map(({ estimates }) => estimates);
  const cells = new Map<string, Input>();
  for (const layer of layers)
    for (const input of inputsOfLayer(layer)) cells.set(Object.values(input).join(), input);
  return [
    ...model.parameters.flatMap(({ name, value }): Input[] =>
      typeof value === 'number' ? [{ kind: 'parameter', name }] : [],
    ),
    ...cells.values(),
    ...givenAt(model.initialMix).map((state): Input => ({ kind: 'initialMix', state })),
    { kind: 'absorbingReward' },
    { kind: 'discountRate' },
  ];
}

function scaledAt(values: Values, at: number, factor: number): Values {
  const value = values[at];
  if (!isScalable(value)) return values;
  return values.with(
    at,
    typeof value === 'number' ? factor * value : `${factor} * (${value.replace(/^\s*=/, '')})`,
  );
}

/** In a row of plain numbers the others make up the difference in proportion, and elsewhere the rest does. */
function scaledRow(row: Values, state: number, to: number, factor: number): Values {
  if (!isScalable(row[to])) return row;
  const chances = Array.from(row, (chance) => Number(chance ?? 0));
  const hasRest = restOf(row, state) >= 0;
  if (hasRest || !(Math.abs(sum(chances) - 1) <= ROW_SUM_TOLERANCE)) {
    return hasRest ? scaledAt(row, to, factor) : scaledAt(row, to, factor).with(state, REST);
  }
  const [scaled, others] = [Math.min(1, factor * chances[to]), sum(chances) - chances[to]];
  if (others <= 0) return row;
  return row.map((chance, at) =>
    at === to ? scaled : chance && (chances[at] * (1 - scaled)) / others,
  );
}

function scaledLayer(layer: Estimates, input: Input, factor: number): Estimates {
  if (input.kind === 'finalRewards' || input.kind === 'arrivals') {
    return { ...layer, [input.kind]: scaledAt(layer[input.kind], input.state, factor) };
  }
  if (!('care' in input)) return layer;
  const { kind, care, state } = input;
  const given = layer.cares[care];
  const inRow = (row: Values, to: number): Values =>
    kind === 'transitions' ? scaledRow(row, state, to, factor) : scaledAt(row, to, factor);
  const changed =
    'to' in input
      ? given[input.kind].map((row, from) => (row && from === state ? inRow(row, input.to) : row))
      : scaledAt(given[input.kind], state, factor);
  return { ...layer, cares: layer.cares.with(care, { ...given, [kind]: changed }) };
}

/** The model with one input multiplied by `factor` wherever it is stated. It may be impossible. */
export function withScaledInput(model: Model, input: Input, factor: number): Model {
  switch (input.kind) {
    case 'parameter': {
      const { value } = model.parameters.find(({ name }) => name === input.name) ?? {};
      return withParameterFixed(model, input.name, factor * Number(value));
    }
    case 'absorbingReward':
    case 'discountRate':
      return { ...model, [input.kind]: factor * model[input.kind] };
    case 'initialMix':
      return {
        ...model,
        initialMix: model.initialMix.with(input.state, factor * model.initialMix[input.state]),
      };
    default: {
      const scaled = <Holder extends { estimates: Estimates }>(holder: Holder): Holder => ({
        ...holder,
        estimates: scaledLayer(holder.estimates, input, factor),
      });
      return {
        ...scaled(model),
        ...(model.scenarios && { scenarios: model.scenarios.map(scaled) }),
      };
    }
  }
}
