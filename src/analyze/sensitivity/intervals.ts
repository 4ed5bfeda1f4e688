import { drawParameter } from '../../model/distributions.ts';
import { nameKey } from '../../model/formula/names.ts';
import { createRandom } from '../../model/random.ts';
import type { Model, Parameter } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import type { Span } from '../figures/difference.ts';

const DRAWS = 4000;

/** The stated interval, or the middle 95% of a distribution that is given by its sd. */
function statedInterval(parameter: Parameter): Span {
  const { value, distribution, sd = 0, low, high } = parameter;
  if (low !== undefined && high !== undefined) return { low, high };
  if (distribution === 'normal')
    return { low: Number(value) - 1.96 * sd, high: Number(value) + 1.96 * sd };
  const random = createRandom(1);
  const draws = Float64Array.from(range(DRAWS), () => drawParameter(parameter, random)).sort();
  return { low: draws[0.025 * DRAWS], high: draws[0.975 * DRAWS] };
}

/** From the least to the most that the listed scenarios give it, if all of them give it a number. */
function listedInterval({ scenarios = [] }: Model, { name, value }: Parameter): Span | undefined {
  const values = scenarios.map(
    ({ parameters }) =>
      parameters.find((own) => nameKey(own.name) === nameKey(name))?.value ?? value,
  );
  if (!values.every((each) => typeof each === 'number')) return undefined;
  return { low: Math.min(...values), high: Math.max(...values) };
}

/** The parameters that are known to lie in some interval. */
export function parameterIntervals(model: Model): (Span & { name: string })[] {
  return model.parameters.flatMap((parameter) => {
    const interval = parameter.distribution
      ? statedInterval(parameter)
      : listedInterval(model, parameter);
    return interval && interval.low < interval.high ? { ...interval, name: parameter.name } : [];
  });
}
