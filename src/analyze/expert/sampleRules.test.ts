import { describe, expect, it } from 'vitest';
import { CHRONIC_CARE } from '../../model/examples/chronicCare.ts';
import { checkModel } from '../../model/checkModel.ts';
import { centralNumbers } from '../../model/numbers.ts';
import { createRandom, drawDirichletSizes } from '../../model/random.ts';
import { USUAL_CARES, type ExpertRule, type Model, type Quantity } from '../../model/types.ts';
import { normalized, range, sum } from '../../model/vectors.ts';
import { fixtureModel } from '../../testing/fixtures.ts';
import { runInThread } from '../runTask.ts';
import { adoptEstimate } from './adopt.ts';
import { expertTasks } from './expertTasks.ts';
import { paperRules, paperRulesFor } from './paperRules.ts';
import type { RuleFault } from './polytope.ts';
import { sampleRules, type Estimate } from './sampleRules.ts';

const names = { states: ['A', 'B', 'C'], absorbingState: 'Out', cares: [...USUAL_CARES] };
const nominalOf = (model) => centralNumbers(model).at(0);
const chance = (to: string, state = 'A'): Quantity => ({ care: 0, state, to });
const reward = (state: string): Quantity => ({ care: 0, state });
const rule = (left: Quantity, relation: ExpertRule['relation'], right: Quantity | number) => ({
  left,
  relation,
  right,
});
const sample = (rules: ExpertRule[], model = names) =>
  sampleRules(model, rules, runInThread(expertTasks)) as Promise<Estimate & RuleFault>;

function expectNear(actual: number[], expected: number[], tolerance: number) {
  expect(actual).toHaveLength(expected.length);
  actual.forEach((value, at) => expect(Math.abs(value - expected[at])).toBeLessThan(tolerance));
}

async function expectRulesGive(rules: ExpertRule[], expected: Model) {
  const model = adoptEstimate(CHRONIC_CARE, await sample(rules, expected));
  checkModel(model);
  const adopted = nominalOf(model).cares;
  for (const care of [0, 1]) {
    const { transitions, rewards } = nominalOf(expected).cares[care];
    expectNear(adopted[care].transitions.flat(), transitions.flat(), 0.01);
    expectNear(adopted[care].rewards, rewards, 10);
  }
}

describe('sampleRules', () => {
  it('finds the nominal model from the rules of the paper', async () => {
    await expectRulesGive(paperRules('Death'), fixtureModel('paper-grid/nominal'));
  });

  it('keeps the order of rewards of the default example', async () => {
    await expectRulesGive(paperRulesFor(CHRONIC_CARE, nominalOf(CHRONIC_CARE))!, CHRONIC_CARE);
  });

  it('gives the known means of ordered uniform values', async () => {
    const { mean } = await sample([
      rule(chance('A'), '>=', chance('B')),
      rule(chance('B'), '>=', chance('C')),
      rule(chance('Out'), '=', 0),
      rule(reward('A'), '>=', -30),
      rule(reward('A'), '<=', reward('B')),
      rule(reward('B'), '<=', 60),
    ]);
    expectNear(mean.slice(0, 4), [11 / 18, 5 / 18, 2 / 18, 0], 0.004);
    expectNear(mean.slice(4), [0, 30], 0.6);
  });

  it('agrees with rejection sampling across rows', async () => {
    const random = createRandom(5);
    const drawRow = () => normalized(drawDirichletSizes(random, [1, 1, 1, 1]));
    const kept = range(100_000)
      .map(() => [...drawRow(), ...drawRow()])
      .filter((p) => p[3] <= p[7] && p[7] <= 0.4 && p[0] >= p[5]);
    const { mean } = await sample([
      rule(chance('Out'), '<=', chance('Out', 'B')),
      rule(chance('Out', 'B'), '<=', 0.4),
      rule(chance('A'), '>=', chance('B', 'B')),
    ]);
    expectNear(
      mean,
      range(8).map((at) => sum(kept.map((p) => p[at])) / kept.length),
      0.008,
    );
  });

  it('mixes when one chance has almost no room', async () => {
    const { mean } = await sample([
      rule(chance('A'), '>=', 0.1),
      rule(chance('A'), '<=', 0.100001),
    ]);
    expectNear(mean, [0.1, 0.3, 0.3, 0.3], 0.008);
  });

  it('names inequalities that the others turn into equalities', async () => {
    const { mean, forcedEqual } = await sample([
      rule(chance('A'), '>=', 0.6),
      rule(chance('B'), '>=', 0.4),
      rule(chance('B'), '<=', 0.9),
    ]);
    expectNear(mean, [0.6, 0.4, 0, 0], 1e-9);
    expect(forcedEqual).toEqual([0, 1]);
  });

  it('names exactly the rules that contradict', async () => {
    const rules = paperRules('Death');
    const dying: Quantity = { care: 0, state: 'Low-Complex', to: 'Death' };
    const all = [...rules, rule(dying, '>=', 0.3)];
    const { rules: blamed } = await sample(all, CHRONIC_CARE);
    expect(blamed.map((at) => all[at])).toMatchObject([rule(dying, '<=', 0.2), all.at(-1)!]);
    expect(
      (await sample([rule(chance('A'), '>=', 0.7), rule(chance('B'), '>=', 0.4)])).rules,
    ).toEqual([0, 1]);
    expect((await sample([rule(chance('A'), '=', 2)])).rules).toEqual([0]);
  });

  it('names a reward without a limit, and a chance compared with a reward', async () => {
    const open = await sample([rule(reward('A'), '<=', 5), rule(reward('B'), '>=', reward('A'))]);
    expect(open.fault).toContain('how high the reward in B under “Regular care”');
    expect((await sample([rule(reward('A'), '<=', chance('A'))])).rules).toEqual([0]);
  });

  it('samples every row of 40 states', async () => {
    const states = range(40).map(String);
    const rules = states.map((state) =>
      rule(chance('Out', state), '=', { care: 1, state, to: 'Out' }),
    );
    const { mean } = await sample(rules, { ...names, states });
    // Two rows share one entry, whose density is then proportional to (1 − p)^78.
    expectNear(
      mean,
      mean.map((_, at) => (at % 41 === 40 ? 1 / 80 : 79 / 80 / 40)),
      0.006,
    );
  });
});
