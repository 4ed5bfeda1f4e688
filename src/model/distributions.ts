import { nameKey } from './formula/names.ts';
import { printedNumber } from './limits.ts';
import { createRandom, drawLogGamma, drawNormal, type Random } from './random.ts';
import type { Parameter } from './types.ts';

/** The width of a 95% interval, in standard deviations. */
export const INTERVAL_WIDTH = 3.92;
/** Keeps these streams apart from those of the noise. */
const PARAMETER_KEY = 0x9a7a;

function spreadOf({ sd, low = 0, high = 0 }: Parameter): number {
  return sd ?? (high - low) / INTERVAL_WIDTH;
}

/** Why the parameter's distribution cannot be drawn. */
export function distributionFault(parameter: Parameter): string | undefined {
  const { value, distribution, sd, low, high } = parameter;
  const hasEnd = low !== undefined || high !== undefined;
  if (!distribution) {
    return hasEnd || sd !== undefined ? 'needs a "distribution" for its spread' : undefined;
  }
  if (typeof value !== 'number') return 'needs a number as its value, since it has a distribution';
  if (sd !== undefined) {
    if (distribution === 'lognormal' || distribution === 'uniform') {
      return `a ${distribution} distribution is given by "low" and "high", not "sd"`;
    }
    if (hasEnd) return 'needs either "sd" or "low" and "high", and not both';
  } else if (low === undefined || high === undefined) {
    return 'needs an interval, "low" and "high", for its distribution';
  } else if (low > high) return `its interval runs backwards, from ${low} to ${high}`;
  else if (value < low || value > high) {
    return `its value ${value} lies outside its interval, ${low} to ${high}`;
  }
  const spread = spreadOf(parameter);
  if (distribution === 'lognormal' && !(low! > 0)) return 'a lognormal interval must lie above 0';
  if (distribution === 'gamma' && spread > 0 && value <= 0) return 'a gamma mean must be above 0';
  if (distribution !== 'beta') return undefined;
  if (value < 0 || value > 1) return 'a beta mean must lie between 0 and 1';
  const widest = Math.sqrt(value * (1 - value));
  if (spread === 0 || spread < widest) return undefined;
  return `a beta distribution with mean ${value} needs an sd below ${printedNumber(widest)}`;
}

export function drawParameter(parameter: Parameter, random: Random): number {
  const { distribution, low = 0, high = 0 } = parameter;
  const mean = Number(parameter.value);
  const sd = spreadOf(parameter);
  // Below this, a shape would overflow.
  if (sd <= 1e-100 * Math.abs(mean)) return mean;
  switch (distribution) {
    case undefined:
      return mean;
    case 'uniform':
      return low + (high - low) * random();
    case 'normal':
      return mean + sd * drawNormal(random);
    case 'lognormal':
      return mean * Math.exp((Math.log(high / low) / INTERVAL_WIDTH) * drawNormal(random));
    case 'gamma':
      return (Math.exp(drawLogGamma(random, (mean / sd) ** 2)) * sd * sd) / mean;
    case 'beta': {
      const size = (mean * (1 - mean)) / sd ** 2 - 1;
      const successes = drawLogGamma(random, mean * size);
      return 1 / (1 + Math.exp(drawLogGamma(random, (1 - mean) * size) - successes));
    }
  }
}

/** A stream of the parameter's own, so that no edit to another one redraws it. */
export function parameterStream(
  seed: number,
  scenario: number,
  attempt: number,
  name: string,
): Random {
  const key = nameKey(name);
  const letters = Array.from({ length: key.length }, (_, at) => key.charCodeAt(at));
  return createRandom(seed, scenario, PARAMETER_KEY, attempt, ...letters);
}
