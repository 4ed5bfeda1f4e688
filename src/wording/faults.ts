import type { Evaluation } from '../evaluate/evaluate.ts';
import { formatCount, formatNumber } from '../formats/display.ts';
import type { Problem } from '../model/problem.ts';
import type { Model } from '../model/types.ts';
import { range } from '../model/vectors.ts';
import type { Unsolved } from '../solve/types.ts';
import { periodsPhrase } from './names.ts';
import { capacityText } from './units.ts';

export function noPlanTitle({ status }: Unsolved): string {
  return status === 'infeasible' ? 'No plan fits.' : 'No plan was found.';
}

export function periodsOver({ capacityUse }: Evaluation): number[] {
  return range(capacityUse.length).filter((period) => capacityUse[period].scenariosOver > 0);
}

/** Which period overruns, by how much and in how many scenarios. */
export function overrunPhrase(
  model: Model,
  problem: Problem,
  evaluation: Evaluation,
  period: number,
): string {
  const { most, scenariosOver } = evaluation.capacityUse[period];
  const amount = capacityText(model, most - problem.capacity[period]);
  const where = `in ${periodsPhrase(model, [period])}`;
  if (problem.scenarioCount === 1) return `${where} by ${amount}`;
  return `${where} by up to ${amount}, in ${formatNumber(scenariosOver)} of ${formatCount(problem.scenarioCount, 'scenario')}`;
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
  if (!breach) return undefined;
  return `It withdraws special care from ${model.states[breach.state]} in ${periodsPhrase(model, [breach.period])}, which this model does not allow.`;
}
