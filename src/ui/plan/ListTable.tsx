import type { ReactNode } from 'react';
import { extraUse, runOuts } from '../../analyze/plan/lines.ts';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import { capitalized, unitsOf } from '../../formats/numbers/display.ts';
import type { Line } from '../../model/types.ts';
import { lineNote, runOutText, servedText } from '../../wording/listPlan.ts';
import { resourceName, usedText, wholePeople } from '../../wording/units.ts';
import { Swatch } from '../charts/Legend.tsx';
import { classes } from '../controls/classes.ts';
import { careColor } from '../theme/colors.ts';

interface ListTableProps {
  shown: ShownPlan;
  period: number;
  /** The period's lines, or the first of them. */
  lines: Line[];
  /** More about a line, in a row under it. */
  detailOf?: (at: number) => ReactNode;
}

/** Tells apart lines that differ in their caps alone, so that a row keeps the focus as it moves. */
function keysOf(lines: Line[]): string[] {
  const seen = new Map<string, number>();
  return lines.map(({ state, care, from }) => {
    const key = `${state} ${care} ${from}`;
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return `${key} ${seen.get(key)}`;
  });
}

/** One period's lines, with whom each serves, what that uses, and where each resource runs out. */
export function ListTable({ shown, period, lines, detailOf }: ListTableProps): ReactNode {
  const { model, problem, evaluation } = shown;
  const outcomes = evaluation.lines[period];
  const ends = runOuts(outcomes);
  const keys = keysOf(lines);
  const columns = 2 + model.resources.length;
  return (
    <div
      role="group"
      aria-label="The list’s lines"
      tabIndex={0}
      className="scroll-cue overflow-x-auto"
    >
      <table
        aria-label="The list"
        className="w-full text-[0.8125rem] [&_td,&_th]:px-1 sm:[&_td,&_th]:px-1.5"
      >
        <thead className="text-xs text-muted">
          <tr className="*:border-b *:border-line-strong *:pb-1.5 *:align-bottom *:font-medium">
            <th scope="col" className="text-left">
              {model.cares.length > 2 ? 'In this order' : `${model.cares[1]}, in this order`}
            </th>
            <th scope="col" className="text-right">
              {capitalized(unitsOf(model).people)}
            </th>
            {model.resources.map((_, resource) => (
              <th key={resource} scope="col" className="text-right">
                {resourceName(model, resource)}
              </th>
            ))}
          </tr>
        </thead>
        {lines.map((line, at) => {
          const people = wholePeople(model, outcomes.moved[at]);
          const terms = lineNote(model, lines, at);
          const detail = detailOf?.(at);
          return (
            <tbody
              key={keys[at]}
              className={classes(!ends.some((end) => end.line === at) && 'border-b')}
            >
              <tr
                data-line={at}
                className={classes('*:py-1.5 *:align-baseline', people === 0 && 'text-muted')}
              >
                <th scope="row" className="text-left font-medium">
                  <span className="flex items-baseline gap-2">
                    <span className="min-w-3 text-right font-normal text-muted tabular-nums">
                      {at + 1}
                    </span>{' '}
                    <span className="flex min-w-0 flex-wrap items-baseline gap-x-2">
                      {model.states[line.state]}{' '}
                      {model.cares.length > 2 && (
                        <span className="inline-flex items-baseline gap-1 font-normal max-sm:min-w-28">
                          <Swatch color={careColor(line.care, model.cares.length)} />
                          {model.cares[line.care]}
                        </span>
                      )}{' '}
                      {terms && <span className="text-xs font-normal text-muted">{terms}</span>}
                    </span>
                  </span>
                </th>
                <td className="text-right sm:whitespace-nowrap">
                  {servedText(model, outcomes, at)}
                </td>
                {extraUse(problem, period, line).map((each, resource) => (
                  <td key={resource} className="text-right whitespace-nowrap">
                    {people > 0 ? usedText(model, people * each, resource) : '–'}
                  </td>
                ))}
              </tr>
              {detail && (
                <tr>
                  <td colSpan={columns} className="pb-1.5 pl-6.5!">
                    {detail}
                  </td>
                </tr>
              )}
              {ends
                .filter((end) => end.line === at)
                .map((end) => (
                  <tr key={end.resource}>
                    <td colSpan={columns} className="px-0!">
                      <span className="flex items-center gap-2 text-xs font-medium before:w-4.5 before:border-t before:border-dashed before:border-ink after:grow after:border-t after:border-dashed after:border-ink">
                        {runOutText(model, end)}
                      </span>
                    </td>
                  </tr>
                ))}
            </tbody>
          );
        })}
      </table>
    </div>
  );
}
