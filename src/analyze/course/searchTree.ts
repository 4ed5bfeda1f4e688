import type { Highs } from 'highs';
import { careBits, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range, sum } from '../../model/vectors.ts';
import { extensiveForm } from '../../solve/mip/extensiveForm.ts';
import { withLp } from '../../solve/mip/withLp.ts';
import { bitsToPolicy } from '../../solve/policyBits.ts';
import { isBetter } from '../../solve/tolerance.ts';
import type { Clinic } from './clinicTable.ts';
import { shareSums } from './cohortSums.ts';
import { behind, largest, named, type Sum } from './sum.ts';

interface Relaxed {
  bound: number;
  /** The share of each cell in special care, in the first scenario. */
  shares: number[][];
}

/** The LP relaxation of the paper's MIP, for the plans that begin with `prefix`. Null if none fits. */
function relax(highs: Highs, problem: Problem, prefix: Strategy = []): Relaxed | null {
  const allowed = problem.allowed.slice();
  allowed.set(prefix.flat().map((care) => careBits([care])));
  const program = extensiveForm({ ...problem, allowed }, { tightLinking: false });
  return withLp(highs, program, (model) => {
    if (model.run().modelStatus !== highs.constants.modelStatus.optimal) return null;
    const { colValue } = model.getSolution();
    const valueOf = (name: string): number =>
      colValue[program.columns.findIndex((column) => column.name === name)];
    const shares = range(problem.decisionCount).map((period) =>
      range(problem.stateCount).map((state) => {
        const [regular, special] = range(2).map((a) =>
          valueOf(`X_1_${period + 1}_${state + 1}_${a}`),
        );
        if (special < 1e-9) return 0;
        return regular < 1e-9 ? 1 : special / (regular + special);
      }),
    );
    return { bound: sum(program.columns.map(({ cost }, at) => cost * colValue[at])), shares };
  });
}

/** All the plans that begin with `prefix`. */
export interface Family {
  prefix: Strategy;
  /** Null if the prefix overruns. A whole plan's bound is its total. */
  bound: number | null;
  /** The relaxed plan that earns the bound. */
  shares: number[][] | undefined;
  children: Family[];
  /** The moves of the search at which it appears, and at which it is dealt with. */
  shownAt: number;
  settledAt: number;
  fate: 'overruns' | 'split' | 'record' | 'pruned';
}

/** The sum behind a family's bound, or behind the places that it overruns with. */
export function boundSum(clinic: Clinic, { prefix, bound, shares }: Family): Sum {
  const { total, places } = shareSums(clinic, shares ?? prefix);
  if (bound === null) return named('Most places needed', largest(...places));
  if (prefix.length === places.length) return behind(bound, total);
  const how = 'What each period earns in the best relaxed plan of the family.';
  return behind(bound, { ...total, name: 'Bound', how });
}

export interface SearchMove {
  kind: 'start' | 'split' | 'record' | 'pruned';
  families: Family[];
  /** The best whole plan after this move. */
  record: Family | undefined;
}

/** Branch and bound over periods, depth first and best bound first, with each move written down. */
export function searchTree(highs: Highs, problem: Problem): { root: Family; moves: SearchMove[] } {
  const { stateCount, decisionCount } = problem;
  const moves: SearchMove[] = [];
  let record: Family | undefined;
  const familyOf = (prefix: Strategy): Family => {
    const { bound = null, shares } = relax(highs, problem, prefix) ?? {};
    const now = moves.length;
    return { prefix, bound, shares, children: [], shownAt: now, settledAt: now, fate: 'overruns' };
  };
  const settle = (fate: 'split' | 'record' | 'pruned', families: Family[]): void => {
    for (const family of families) Object.assign(family, { fate, settledAt: moves.length });
    moves.push({ kind: fate, families, record });
  };
  const visit = (family: Family): void => {
    if (family.prefix.length === decisionCount) return settle('record', [(record = family)]);
    family.children = range(2 ** stateCount).map((bits) =>
      familyOf([...family.prefix, bitsToPolicy(bits, stateCount)]),
    );
    settle('split', [family]);
    const open = family.children.filter(({ bound }) => bound !== null);
    open.sort((a, b) => Number(b.bound) - Number(a.bound));
    for (const [at, child] of open.entries()) {
      if (record && !isBetter(Number(child.bound), Number(record.bound))) {
        return settle('pruned', open.slice(at));
      }
      visit(child);
    }
  };
  const root = familyOf([]);
  moves.push({ kind: 'start', families: [root], record });
  visit(root);
  return { root, moves };
}
