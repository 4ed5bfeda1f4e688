import type { ShownPlan } from '../analyze/plan/shownPlan.ts';
import type { CareChange, WhyNotAnswer } from '../analyze/plan/whyNot.ts';
import { formatList } from '../formats/numbers/display.ts';
import type { ForcedCell } from '../model/edits/rules.ts';
import { capacityLimit } from '../model/problem.ts';
import type { Model } from '../model/types.ts';
import { careName } from './cares.ts';
import { isSame, sizeAgainstGain } from './comparison.ts';
import { periodsPhrase } from './names.ts';
import { capacityText, usedText, valueText } from './units.ts';

function changeList(model: Model, changes: CareChange[]): string {
  const texts = changes.map(({ state, care, periods }) => {
    const to = model.cares.length > 2 ? `to ${careName(model, care)} in ` : '';
    return `${model.states[state]} (${to}${periodsPhrase(model, periods)})`;
  });
  return formatList(texts, 5);
}

/** A verdict of a few words, then the reason. `had` is the care that the plan gives the cell. */
export function whyNotWording(
  { model, problem, best, baseline }: ShownPlan,
  cell: ForcedCell,
  had: number,
  { solution, need, losing, gaining, isEmpty }: WhyNotAnswer,
): [string, string] {
  const [group, when] = [model.states[cell.state], periodsPhrase(model, [cell.period])];
  const isCut = cell.care < had;

  if (!solution.strategy) {
    const verdict =
      solution.status === 'infeasible' ? 'It does not fit.' : 'No way to fit it was found.';
    const capacities = problem.capacity.map((profile) => profile[cell.period]);
    const short = need.findIndex((amount, at) => amount > capacityLimit(capacities[at]));
    if (short < 0) return [verdict, solution.reason];
    return [
      verdict,
      `${group} alone would need up to ${capacityText(model, need[short], short)} in ${when}, and the limit is ${usedText(model, capacities[short], short)}.`,
    ];
  }

  const act =
    cell.care === 0
      ? `Taking ${careName(model, had)} from`
      : `Giving ${careName(model, cell.care)} to`;
  const change = `${act} ${group} in ${when}`;
  const displaced = losing.length > 0 ? changeList(model, losing) : !isCut && 'nobody';
  const moves = [
    displaced && `It would displace ${displaced}.`,
    gaining.length > 0 && `The room would go to ${changeList(model, gaining)}.`,
  ].filter(Boolean);
  const reason = (first: string): string => [first, ...moves].join(' ');
  if (isSame(solution.value, best.value)) {
    return [
      'It makes no difference.',
      isEmpty ? `Nobody is in ${group} in ${when}.` : reason(`${change} gives the same gain.`),
    ];
  }
  const difference = Math.abs(best.value - solution.value);
  if (solution.value > best.value)
    return ['You are right.', reason(`${change} gains ${valueText(model, difference)}.`)];
  const cost = sizeAgainstGain(model, difference, best.value - baseline);
  const about = solution.status === 'optimal' ? '' : 'about ';
  return [
    `${!isCut ? 'Making room for it' : cell.care === 0 ? 'Leaving it out' : 'Stepping down'} costs ${about}${cost}.`,
    reason(`${change} leaves a gain of ${valueText(model, solution.value - baseline)}.`),
  ];
}
