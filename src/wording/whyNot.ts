import type { CareChange, WhyNotAnswer } from '../analyze/plan/whyNot.ts';
import { formatList, formatNumber } from '../formats/display.ts';
import type { Cell } from '../model/edits/rules.ts';
import { capacityLimit } from '../model/problem.ts';
import type { Model } from '../model/types.ts';
import type { ShownPlan } from '../analyze/plan/shownPlan.ts';
import { capacityText, rewardText } from './units.ts';
import { isSame, sizeOfDifference } from './comparison.ts';
import { periodsPhrase } from './names.ts';

function changeList(model: Model, changes: CareChange[]): string {
  return formatList(
    changes.map(
      ({ state, periods }) => `${model.states[state]} (${periodsPhrase(model, periods)})`,
    ),
    5,
  );
}

/** A verdict of a few words, then the reason. */
export function whyNotWording(
  plan: Pick<ShownPlan, 'model' | 'problem' | 'best'>,
  cell: Cell,
  answer: WhyNotAnswer,
): [string, string] {
  const { model, problem, best } = plan;
  const { solution, need, losing, gaining } = answer;
  const [group, when] = [model.states[cell.state], periodsPhrase(model, [cell.period])];
  const isServed = best.strategy[cell.period][cell.state] === 1;
  const capacity = problem.capacity[cell.period];

  if (!solution.strategy) {
    const verdict =
      solution.status === 'infeasible' ? 'It does not fit.' : 'No way to fit it was found.';
    if (isServed || need <= capacityLimit(capacity)) return [verdict, solution.reason];
    return [
      verdict,
      `${group} alone would need up to ${capacityText(model, need)} in ${when}, and the capacity is ${formatNumber(capacity)}.`,
    ];
  }

  const change = `${isServed ? 'Taking special care from' : 'Giving special care to'} ${group} in ${when}`;
  const displaced =
    losing.length > 0
      ? `It would displace ${changeList(model, losing)}.`
      : isServed
        ? ''
        : 'It would displace nobody.';
  const added =
    gaining.length > 0 ? `Special care would then go to ${changeList(model, gaining)}.` : '';
  const moves = `${displaced} ${added}`.trim();
  if (isSame(solution.value, best.value)) {
    return [
      'It makes no difference.',
      answer.isEmpty
        ? `Nobody is in ${group} in ${when}.`
        : `${change} gives the same total. ${moves}`,
    ];
  }
  const amount = rewardText(model, Math.abs(best.value - solution.value));
  if (solution.value > best.value) return ['You are right.', `${change} gains ${amount}. ${moves}`];
  const share = best.value > 0 ? ` (${sizeOfDifference(model, solution.value, best.value)})` : '';
  return [
    `${isServed ? 'Leaving it out costs' : 'Making room for it costs'} ${solution.status === 'optimal' ? '' : 'about '}${amount}${share}.`,
    `${change} lowers the best total to ${formatNumber(solution.value)}. ${moves}`,
  ];
}
