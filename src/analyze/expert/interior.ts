import type { Highs } from 'highs';
import { range } from '../../model/vectors.ts';
import { highsModel } from '../../solve/mip/highsModel.ts';
import { addColumn, addRow, emptyProgram, type Term } from '../../solve/mip/linearProgram.ts';
import type { Constraint } from './constraints.ts';

export interface Interior {
  point: number[];
  /** Per constraint: it holds with equality at every point that meets them all. */
  alwaysTight: boolean[];
}

/** A constraint with less room than about 1 / this counts as an equality. */
const MOST_MAGNIFIED = 1e9;

/**
 * A point with room in every constraint that can have room, or undefined if they contradict.
 * One LP finds it (Freund, Roundy and Todd): magnify the polytope until each such constraint has
 * a whole unit of slack.
 */
export function findInterior(
  highs: Highs,
  size: number,
  constraints: Constraint[],
): Interior | undefined {
  const program = emptyProgram();
  for (const column of range(size)) addColumn(program, `x${column}`, { lower: -Infinity });
  const zoom = addColumn(program, 'zoom', { lower: 1, upper: MOST_MAGNIFIED });
  const slacks = constraints.map(({ terms, limit, isEquality }, at) => {
    const slack = addColumn(program, `slack${at}`, { cost: 1, upper: isEquality ? 0 : 1 });
    const extra: Term[] = [
      [zoom, -limit],
      [slack, 1],
    ];
    addRow(program, `c${at}`, [...terms, ...extra], isEquality ? '=' : '<=', 0);
    return slack;
  });
  return highs.withModel((model) => {
    model.options.set({ output_flag: false, small_matrix_value: 1e-12 });
    model.passModel(highsModel(highs, program));
    if (model.run().modelStatus !== highs.constants.modelStatus.optimal) return undefined;
    const { colValue } = model.getSolution();
    return {
      point: range(size).map((column) => colValue[column] / colValue[zoom]),
      alwaysTight: slacks.map((slack) => colValue[slack] < 1e-4),
    };
  });
}

/** Of `suspects` that cannot all hold, a set from which none can be spared (QuickXplain). */
export function smallestConflict(
  suspects: number[],
  hold: (chosen: number[]) => boolean,
): number[] {
  const within = (kept: number[], open: number[]): number[] => {
    if (!hold(kept)) return [];
    if (open.length === 1) return open;
    const [first, second] = [open.slice(0, open.length >> 1), open.slice(open.length >> 1)];
    const fromSecond = within([...kept, ...first], second);
    return [...within([...kept, ...fromSecond], first), ...fromSecond];
  };
  return within([], suspects);
}
