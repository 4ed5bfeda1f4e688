import { scoreOf } from '../../../analyze/course/score.ts';
import type { Evaluation } from '../../../evaluate/evaluate.ts';
import type { Table } from '../../../formats/plain/csv.ts';
import { rounded } from '../../../formats/numbers/display.ts';
import type { PastedLink } from '../../../formats/link/pastedHandIns.ts';
import type { Strategy } from '../../../model/types.ts';
import { planFault } from '../../../wording/faults.ts';
import type { PosedExercise } from './useScored.ts';

/** A pasted link, with what the evaluator makes of its plan. */
export interface MarkedLink {
  line: number;
  name: string;
  words: string;
  /** These three are missing where the plan could not be read. */
  payload?: string;
  total?: number;
  sawSolution?: boolean;
  counts: boolean;
  /** Why it does not count, and anything else that the teacher should know. */
  note: string;
}

export async function markLinks(
  { model, problem }: PosedExercise,
  links: PastedLink[],
  evaluate: (strategy: Strategy) => Promise<Evaluation>,
): Promise<MarkedLink[]> {
  const marks: MarkedLink[] = [];
  for (const link of links) {
    const { line } = link;
    if ('fault' in link) {
      marks.push({
        line,
        name: link.name ?? '',
        words: link.words ?? '',
        counts: false,
        note: link.fault,
      });
      continue;
    }
    const {
      payload,
      handIn: { strategy, ...written },
    } = link;
    const twin = marks.find((mark) => mark.payload === payload);
    const evaluation = await evaluate(strategy);
    const notes = [
      planFault(model, problem, evaluation),
      twin && `The same link as on line ${twin.line}.`,
    ];
    const note = notes.filter(Boolean).join(' ');
    marks.push({
      ...written,
      line,
      payload,
      note,
      total: evaluation.value,
      counts: evaluation.feasible,
    });
  }
  return marks;
}

/** The total that scores 100: the solver's, unless a student beat a plan that it had not proven. */
export function bestTotal(marks: MarkedLink[], solverTotal: number | undefined): number {
  const totals = marks.flatMap(({ counts, total }) => (counts && total !== undefined ? total : []));
  return Math.max(solverTotal ?? -Infinity, ...totals);
}

export function scoreOfMark(
  { counts, total }: MarkedLink,
  best: number,
  baseline: number,
): number | null {
  return counts && total !== undefined ? scoreOf(total, best, baseline) : null;
}

export function marksTable(marks: MarkedLink[], best: number, baseline: number): Table {
  const yesOrNo = (is: boolean | undefined): string => (is === undefined ? '' : is ? 'yes' : 'no');
  return {
    columns: [
      'Line',
      'Name',
      'Score',
      'Total',
      'Gain',
      'Counts',
      'Saw the solution',
      'Note',
      'Words',
    ],
    rows: marks.map((mark) => [
      mark.line,
      mark.name,
      scoreOfMark(mark, best, baseline),
      ...(mark.total === undefined
        ? [null, null]
        : [mark.total, mark.total - baseline].map((amount) => rounded(amount, 10))),
      yesOrNo(mark.counts),
      yesOrNo(mark.sawSolution),
      mark.note,
      mark.words,
    ]),
  };
}
