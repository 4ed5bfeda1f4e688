import { expect, it } from 'vitest';
import { alternatives } from '../analyze/plan/alternatives.ts';
import { outcomeOf } from '../analyze/plan/outcome.ts';
import type { ShownPlan } from '../analyze/plan/shownPlan.ts';
import { evaluate, evaluateBaseline, evaluateList, evaluatePlan } from '../evaluate/evaluate.ts';
import { DIABETES_SERVICE } from '../model/examples/diabetesService.ts';
import { HIV_THERAPY } from '../model/examples/hivTherapy.ts';
import { compileProblem } from '../model/problem.ts';
import type { CarePlan, Line, Model } from '../model/types.ts';
import { strategyFromText } from '../testing/fixtures.ts';
import { planFault } from './faults.ts';
import { gainPhrase } from './gain.ts';
import { groupHeadline, laterChanges } from './groupPlan.ts';
import { lineGainText, listCourse, listHeadline, servedText } from './listPlan.ts';
import { caveatsOf } from './report.ts';
import { comparisonSentence, rivalClause, simplerSentence } from './rivals.ts';
import { plainText } from './sentence.ts';

const SERVICE: Model = { ...DIABETES_SERVICE, periods: 3, recipe: undefined };

function shownOf(model: Model, plan: CarePlan): ShownPlan {
  const problem = compileProblem(model);
  const evaluation = evaluatePlan(problem, plan);
  const [best, baseline] = [{ plan, value: evaluation.value }, evaluateBaseline(problem).value];
  return { model, problem, plan, evaluation, baseline, best, isOwn: false, overrules: [] };
}

it('names each care in a whole-group plan, and each resource that it overruns', () => {
  const strategy = [
    [1, 2, 2],
    [0, 1, 2],
  ];
  expect(plainText(groupHeadline(SERVICE, strategy))).toBe(
    'Offer nurse visits to Uncontrolled and Complications, and phone coaching to Controlled now.',
  );
  expect(laterChanges(SERVICE, strategy)).toBe(
    'In the last quarter, move Uncontrolled to phone coaching and Controlled to usual care.',
  );
  const problem = compileProblem(SERVICE);
  // 700 + 4 × 500 hours against 900, and 30 × 700 + 200 × 500 pounds against 48,000.
  expect(planFault(SERVICE, problem, evaluate(problem, strategy))).toMatch(
    /^Over capacity in quarter 1 by 1,800 nurse hours, and by £73,000 \(budget\)\./,
  );
});

it('tells the lines of a list that serve anybody, and where it ends', () => {
  const lines: Line[] = [
    { state: 1, care: 2, most: 100 },
    { state: 0, care: 1 },
    { state: 2, care: 1 },
  ];
  const list = [lines, lines];
  const evaluation = evaluateList(compileProblem(SERVICE), list);
  expect(plainText(listHeadline(SERVICE, list, evaluation))).toBe(
    'Offer nurse visits to Uncontrolled (up to 100) first, then phone coaching to Controlled.',
  );
  expect(listCourse(SERVICE, list, evaluation)).toBe(
    'This quarter the nurse hours run out at Controlled. Keep to this order in every quarter.',
  );
  expect(list[0].map((_, line) => servedText(SERVICE, evaluation.lines[0], line))).toEqual([
    '100 of 350',
    '500 of 700',
    'none of 150',
  ]);
});

it('says at which of a group’s lines the list ends', () => {
  const lines: Line[] = [
    { state: 1, care: 1 },
    { state: 1, care: 2, from: 1 },
  ];
  const list = [lines, lines];
  expect(listCourse(SERVICE, list, evaluateList(compileProblem(SERVICE), list))).toContain(
    'out at nurse visits for Uncontrolled.',
  );
});

it('gives a line’s gain per thousand of a budget that has no currency', () => {
  const resources = [{ name: 'Budget', capacity: 100, use: [], fromCosts: true }];
  const model = { ...SERVICE, units: { reward: 'QALYs' }, resources };
  expect(lineGainText(model, { gain: 0.002, use: [200] })).toBe(
    'Gains 0.002 QALYs each: 0.01 per 1,000 spent.',
  );
});

it('names a line that has the only places, however few of its group they serve', () => {
  const lines: Line[] = [{ state: 0, care: 1, most: 3 }];
  const list = [lines, lines];
  const { evaluation } = shownOf(SERVICE, { kind: 'list', list });
  expect(plainText(listHeadline(SERVICE, list, evaluation))).toBe(
    'Offer phone coaching to Controlled (up to 3).',
  );
});

it('does not keep everyone on the first care when a rule forbids it', () => {
  const model = { ...SERVICE, rules: [{ state: 'Complications', cares: [1] }] };
  const { evaluation } = shownOf(model, { kind: 'list', list: [[], []] });
  expect(plainText(listHeadline(model, [[], []], evaluation))).toBe(
    'Keep everyone on the least care that the rules allow for now.',
  );
});

it('calls the estimates certain only if they are, and not whenever nothing is gained', () => {
  const caveats = (model: Model) => {
    const shown = shownOf(model, { kind: 'list', list: [[], []] });
    const claim = { status: 'optimal', value: shown.baseline, bound: shown.baseline } as const;
    return caveatsOf(shown, claim, evaluateBaseline(shown.problem).totals).join(' ');
  };
  expect(caveats(SERVICE)).toContain('The estimates are taken as certain.');
  expect(caveats({ ...SERVICE, recipe: { ...DIABETES_SERVICE.recipe!, noise: 0.1 } })).toContain(
    'The gain over usual care is the same in all the scenarios.',
  );
});

it('says a loss as a loss, and a net gain as net', () => {
  const phrases = [
    gainPhrase(SERVICE, 90, 100),
    gainPhrase(SERVICE, 100 + 1e-13, 100),
    gainPhrase({ ...SERVICE, willingnessToPay: 1 }, 110, 100),
  ];
  expect(phrases.map(plainText)).toEqual([
    'Loses 10 QALYs against usual care',
    'Gains nothing over usual care',
    'Gains 10 net QALYs over usual care',
  ]);
});

it('admits that a clinic filling every place would do better', () => {
  const model = { ...HIV_THERAPY, periods: 4 };
  const shown = shownOf(model, { kind: 'groups', strategy: strategyFromText('000 001 001') });
  expect(rivalClause(shown, alternatives(shown))).toMatch(/^, [\d.]+ less than sickest first$/);
});

it('tells no lead over a search that was cut short', () => {
  const shown = shownOf(SERVICE, { kind: 'list', list: [[{ state: 1, care: 1 }], []] });
  const [settled, open] = [true, false].map((isSettled) =>
    comparisonSentence(shown, alternatives(shown), { value: shown.baseline, isSettled }),
  );
  expect(settled).toContain('more than whole groups');
  expect(open).not.toContain('whole groups');
});

it('names a simpler plan only when it has nearly all of the gain', () => {
  const model = { ...HIV_THERAPY, periods: 4 };
  const shown = shownOf(model, { kind: 'groups', strategy: strategyFromText('000 011 001') });
  const strategy = strategyFromText('001 001 001');
  const sentenceAt = (share: number) => {
    const value = shown.baseline + share * (shown.evaluation.value - shown.baseline);
    const outcome = { ...outcomeOf(shown.problem, shown.evaluation), value };
    return simplerSentence(shown, [], { found: { strategy, outcome }, proven: true });
  };
  expect(sentenceAt(0.979)).toMatch(
    /^Offering .+ to AIDS throughout is simpler, and has 97% of the gain\.$/,
  );
  expect(sentenceAt(0.94)).toBeUndefined();
});
