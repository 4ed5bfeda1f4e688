import * as v from 'valibot';
import { InputError } from '../../model/inputError.ts';
import { parseStrategyDigits, strategyDigits } from '../../model/strategy.ts';
import type { Model, Strategy } from '../../model/types.ts';
import { fingerprint } from '../fingerprint.ts';
import { encodeLink, packLink, unpackLink } from './link.ts';
import { linkAddress } from './linkAddress.ts';

/** In characters. */
export const HAND_IN_LIMITS = { name: 100, words: 1000 };

/** A student's answer to an exercise. It holds no score, so there is none to forge. */
export interface HandIn {
  name: string;
  words: string;
  strategy: Strategy;
  sawSolution: boolean;
}

const ANSWER = v.object({
  /** The fingerprint of the model that it answers. */
  exercise: v.string(),
  name: v.pipe(v.string(), v.maxLength(HAND_IN_LIMITS.name)),
  words: v.pipe(v.string(), v.maxLength(HAND_IN_LIMITS.words)),
  /** One word per period, such as "01 11". */
  plan: v.string(),
  sawSolution: v.boolean(),
});

/** A hand-in as its link has it, before its plan is read against a model. */
export type PackedHandIn = v.InferOutput<typeof ANSWER>;

/** The answer comes first, so that it can still be marked when a chat program cuts the model off. */
export function handInLink(site: string, model: Model, { strategy, ...rest }: HandIn): string {
  const plan = strategyDigits(strategy);
  const answer: PackedHandIn = { exercise: fingerprint(model), ...rest, plan };
  const route = `#/learn/exercise?answer=${packLink(JSON.stringify(answer))}`;
  try {
    return linkAddress(site, route, encodeLink({ model }));
  } catch (error) {
    // A model too large for a link came as a file, which the teacher has.
    if (error instanceof InputError) return site + route;
    throw error;
  }
}

/** Throws an InputError. */
export function readAnswer(payload: string): PackedHandIn {
  let data: unknown;
  try {
    data = unpackLink(payload);
  } catch (error) {
    // The advice that comes with a damaged model, to ask for its file, is no use here.
    if (!(error instanceof InputError)) throw error;
  }
  if (v.is(ANSWER, data)) return data;
  throw new InputError('The answer in this link is cut off or damaged. Ask for the link again.');
}

/** Throws an InputError. */
export function handInOf({ name, words, plan, sawSolution }: PackedHandIn, model: Model): HandIn {
  return { name, words, sawSolution, strategy: parseStrategyDigits(plan, model) };
}
