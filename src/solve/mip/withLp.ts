import type { Highs, Model as HighsModel } from 'highs';
import { costScaleOf, highsModel } from './highsModel.ts';
import type { LinearProgram } from './linearProgram.ts';

/** Lends out a small LP, silent and with its costs scaled to suit the tolerances of HiGHS. */
export function withLp<Result>(
  highs: Highs,
  program: LinearProgram,
  use: (model: HighsModel, costScale: number) => Result,
): Result {
  const costScale = costScaleOf(program);
  const data = highsModel(highs, program, costScale);
  return highs.withModel({ ...data, integrality: undefined }, (model) => {
    model.options.set({ output_flag: false, presolve: 'off' });
    return use(model, costScale);
  });
}
