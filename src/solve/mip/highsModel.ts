import type { Highs, HighsCallbackMap, Model as HighsModel, ModelData } from 'highs';
import type { LinearProgram } from './linearProgram.ts';

/** HiGHS's tolerances are absolute, so the largest cost is scaled to this. */
const LARGEST_COST = 1000;

export function costScaleOf({ columns }: LinearProgram): number {
  const largest = columns.reduce((most, { cost }) => Math.max(most, Math.abs(cost)), 0);
  return LARGEST_COST / (largest || 1);
}

/** The program as `highs.createModel` takes it, with every cost multiplied by `costScale`. */
export function highsModel(highs: Highs, program: LinearProgram, costScale = 1): ModelData {
  const { columns, rows, matrix } = program;
  const size = { numCols: columns.length, numRows: rows.length };
  return {
    ...size,
    sense: highs.constants.objectiveSense.maximize,
    colCost: columns.map(({ cost }) => cost * costScale),
    colLower: columns.map(({ lower }) => lower),
    colUpper: columns.map(({ upper }) => upper),
    integrality: columns.map(({ integer }) => (integer ? 1 : 0)),
    rowLower: rows.map(({ relation, rightSide }) => (relation === '<=' ? -Infinity : rightSide)),
    rowUpper: rows.map(({ relation, rightSide }) => (relation === '>=' ? Infinity : rightSide)),
    matrix: {
      ...size,
      format: 'csr',
      starts: matrix.starts,
      indices: matrix.columns,
      values: matrix.coefficients,
    },
  };
}

/** The model's status after a run. Undefined if HiGHS gives up on its arithmetic. */
export function statusAfterRun(
  model: HighsModel,
  listeners?: HighsCallbackMap,
): number | undefined {
  try {
    return model.run(listeners).modelStatus;
  } catch (error) {
    if (error instanceof Error && error.name === 'HighsError') return undefined;
    throw error;
  }
}
