import type { Breach } from '../evaluate/breaches.ts';
import type { Evaluation } from '../evaluate/evaluate.ts';
import { formatCount, formatNumber } from '../formats/numbers/display.ts';
import type { Problem } from '../model/problem.ts';
import type { Model } from '../model/types.ts';
import { range } from '../model/vectors.ts';
import type { Unsolved } from '../solve/types.ts';
import { careName } from './cares.ts';
import { periodsPhrase } from './names.ts';
import { limitText } from './units.ts';

export function noPlanTitle({ status }: Unsolved): string {
  return status === 'infeasible' ? 'No plan fits.' : 'No plan was found.';
}

/** The periods in which any resource overruns in some scenario. */
export function periodsOver({ use, spend }: Evaluation): number[] {
  return range(spend.length).filter((period) => use.some((own) => own[period].scenariosOver > 0));
}

/** Which period overruns, by how much and in how many scenarios. */
export function overrunPhrase(
  model: Model,
  problem: Problem,
  { use }: Evaluation,
  period: number,
): string {
  const overruns = use.flatMap((periods, resource) => {
    const { most, scenariosOver } = periods[period];
    if (scenariosOver === 0) return [];
    const amount = limitText(model, most - problem.capacity[resource][period], resource);
    if (problem.scenarioCount === 1) return `by ${amount}`;
    return `by up to ${amount}, in ${formatNumber(scenariosOver)} of ${formatCount(problem.scenarioCount, 'scenario')}`;
  });
  return `in ${periodsPhrase(model, [period])} ${overruns.join(', and ')}`;
}

export const BREACH_LABELS: Record<Breach['kind'], string> = {
  rule: 'Breaks a rule',
  withdrawal: 'Withdraws care',
  review: 'Changes between reviews',
};

export function breachSentence(model: Model, { kind, state, period }: Breach): string {
  const where = `${model.states[state]} in ${periodsPhrase(model, [period])}`;
  if (kind === 'rule') return `It breaks a rule for ${where}.`;
  if (kind === 'review') return `It changes the care of ${where}, which is between reviews.`;
  const care = model.cares.length === 2 ? careName(model, 1) : 'care';
  return `It withdraws ${care} from ${where}, which this model does not allow.`;
}

/** Why a plan cannot be carried out. Undefined when it can. */
export function planFault(
  model: Model,
  problem: Problem,
  evaluation: Evaluation,
): string | undefined {
  const over = periodsOver(evaluation);
  if (over.length > 0) {
    const others = over.length > 1 ? ` Also over in ${periodsPhrase(model, over.slice(1))}.` : '';
    return `Over capacity ${overrunPhrase(model, problem, evaluation, over[0])}.${others}`;
  }
  const [breach] = evaluation.breaches;
  return breach && breachSentence(model, breach);
}
