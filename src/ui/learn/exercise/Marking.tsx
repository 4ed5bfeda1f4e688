import { Download } from 'lucide-react';
import { useDeferredValue, useId, type ReactNode } from 'react';
import { formatCount, formatNumber, formatSigned } from '../../../formats/numbers/display.ts';
import { readHandIns } from '../../../formats/link/pastedHandIns.ts';
import type { Model } from '../../../model/types.ts';
import { isBetter } from '../../../solve/tolerance.ts';
import { useWork } from '../../../store/work/useWork.ts';
import { openModel, useModel } from '../../../store/workspace.ts';
import { guarantee } from '../../../wording/proof.ts';
import { valueText } from '../../../wording/units.ts';
import { engine } from '../../../workers/browserEngine.ts';
import { Button } from '../../controls/Button.tsx';
import { downloadTable } from '../../controls/download.ts';
import { Field } from '../../controls/Field.tsx';
import { Notice } from '../../controls/Notice.tsx';
import { Section } from '../../controls/Section.tsx';
import { RouteLink } from '../../glossary/RouteLink.tsx';
import { useThisTab } from './attempts.ts';
import { bestTotal, markLinks, marksTable, scoreOfMark, type MarkedLink } from './marks.ts';
import { usePosed, useSolution, type PosedExercise } from './useScored.ts';

interface Marked {
  marks: MarkedLink[];
  /** The model of the first link that answers another one. */
  other: Model | undefined;
}

async function markText(
  { posed, text }: { posed: PosedExercise; text: string },
  { signal }: { signal: AbortSignal },
): Promise<Marked> {
  const links = readHandIns(text, posed.model);
  const marks = await markLinks(posed, links, (strategy) => {
    signal.throwIfAborted();
    const plan = { kind: 'groups', strategy } as const;
    return engine.runTask('evaluate', { problem: posed.problem, plan }, { urgent: true });
  });
  return { marks, other: links.flatMap((link) => ('model' in link && link.model) || []).at(0) };
}

/** On a phone the words go under the numbers, where a table would push them off the side. */
function MarkRow({
  mark,
  score,
  baseline,
}: {
  mark: MarkedLink;
  score: number | null;
  baseline: number;
}): ReactNode {
  const { line, name, words, payload, total, sawSolution, note } = mark;
  const label = name || `No name, line ${line}`;
  return (
    <tr className="border-b align-baseline *:px-2.5 *:py-1.5 max-sm:grid max-sm:grid-cols-[1fr_repeat(3,4.25rem)]">
      <th scope="row" className="text-left font-medium wrap-anywhere sm:w-44">
        {payload ? (
          <RouteLink
            className="link"
            to={{ screen: 'learn', path: ['exercise'], params: { answer: payload } }}
          >
            {label}
          </RouteLink>
        ) : (
          label
        )}
      </th>
      <td className="text-right font-semibold">{score ?? '–'}</td>
      <td className="text-right">{total === undefined ? '–' : formatSigned(total - baseline)}</td>
      <td className="text-right">{total === undefined ? '–' : formatNumber(total)}</td>
      <td className="col-span-4 wrap-anywhere max-sm:pt-0! sm:w-3/5 sm:pl-6!">
        {note && <p className={mark.counts ? 'text-muted' : 'text-danger'}>{note}</p>}
        {sawSolution && <p className="text-warning">Saw the solution.</p>}
        <p className="whitespace-pre-line">{words}</p>
      </td>
    </tr>
  );
}

function Scores({
  posed: { model, baseline },
  marks,
}: {
  posed: PosedExercise;
  marks: MarkedLink[];
}): ReactNode {
  const { solution, error } = useSolution(model);
  if (!solution) return <p className="text-muted">{error ?? 'Solving…'}</p>;
  const solved = solution.strategy ? solution : undefined;
  const best = bestTotal(marks, solved?.value);
  const scores = marks.map((mark) => scoreOfMark(mark, best, baseline));
  const counted = scores.filter((score) => score !== null);
  const yardstick = (): string => {
    if (!Number.isFinite(best)) return 'No plan that fits is known.';
    const whose =
      solved && !isBetter(best, solved.value)
        ? guarantee(model, solved, baseline)
        : 'That is a student’s plan, which is better than any that the solver has found.';
    return `A score is the share of the best plan’s gain, which is ${valueText(model, best - baseline)}. ${whose}`;
  };
  const save = (): void =>
    downloadTable(`${model.title} scores`, marksTable(marks, best, baseline));
  return (
    <Section
      title="Scores"
      answer={
        <span role="status">
          Of {formatCount(marks.length, 'link')}, <strong>{counted.length}</strong> can be scored,
          and <strong>{counted.filter((score) => score === 100).length}</strong> reached 100.
        </span>
      }
      description={yardstick()}
      actions={
        <Button icon={Download} onClick={save}>
          Save as CSV
        </Button>
      }
    >
      <table aria-label="Scores" className="w-full text-[0.8125rem] tabular-nums">
        <thead className="text-xs text-muted">
          <tr className="border-b border-line-strong text-right *:px-2.5 *:py-1.5 *:font-medium max-sm:grid max-sm:grid-cols-[1fr_repeat(3,4.25rem)]">
            <th className="text-left">Name</th>
            <th>Score</th>
            <th>Gain</th>
            <th>Total</th>
            <th className="pl-6! text-left max-sm:sr-only">Words</th>
          </tr>
        </thead>
        <tbody>
          {marks.map((mark, at) => (
            <MarkRow key={at} mark={mark} score={scores[at]} baseline={baseline} />
          ))}
        </tbody>
      </table>
    </Section>
  );
}

/** The class's links, scored on the workbench's model. */
export function Marking(): ReactNode {
  const id = useId();
  const model = useModel();
  const { posed, error } = usePosed(model);
  const pasted = useThisTab((tab) => tab.pasted ?? '');
  const text = useDeferredValue(pasted);
  const marking = useWork('marks', posed && { posed, text }, markText);
  const marked = marking.input?.posed === posed && !marking.error ? marking.result : undefined;
  const other = marked?.other;
  const hasNoLink = marking.current?.marks.length === 0 && text.trim() !== '';
  return (
    <div className="mx-auto max-w-4xl space-y-4">
      <Section
        title="Mark an exercise"
        answer={
          <>
            Plans are scored on <strong>{model.title}</strong>, the model in your workbench.
          </>
        }
      >
        <Field
          id={id}
          label="The class’s links"
          hint="Paste them in any order. Other text around them does no harm."
          error={
            error ?? marking.error ?? (hasNoLink ? 'There is no link in this text.' : undefined)
          }
        >
          <textarea
            id={id}
            aria-describedby={`${id}-note`}
            className="input h-auto w-full py-1.5 [font-variant-ligatures:none]"
            rows={5}
            wrap="off"
            spellCheck={false}
            value={pasted}
            onChange={({ target }) => useThisTab.setState({ pasted: target.value })}
          />
        </Field>
      </Section>
      {other && (
        <Notice
          tone="warning"
          actions={
            <Button size="sm" onClick={() => openModel(other)}>
              Open that model
            </Button>
          }
        >
          Links that answer another model are not scored. The first of them answers{' '}
          {other.title === model.title
            ? 'a copy of this one with other numbers'
            : `“${other.title}”`}
          .
        </Notice>
      )}
      {posed && marked && marked.marks.length > 0 && <Scores posed={posed} marks={marked.marks} />}
    </div>
  );
}
