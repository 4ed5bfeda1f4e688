import { createContext, Fragment, useContext, type ReactNode } from 'react';
import { valueOf, type Amount, type Sign, type Sum } from '../../../analyze/course/sum.ts';
import { pencil } from '../wording.ts';

/** Shows a sum. */
export const OpenSum = createContext<(sum: Sum) => void>(() => {});

interface WorkedProps {
  of: Amount;
  /** In place of the number to two decimals. */
  children?: ReactNode;
}

/** A number that opens to show its sum. One of the clinic's own has none. */
export function Worked({ of, children = pencil(of) }: WorkedProps): ReactNode {
  const open = useContext(OpenSum);
  if (typeof of === 'number') return children;
  return (
    <button
      type="button"
      title={`${of.name}: show the sum`}
      data-worked
      className="cursor-pointer rounded-xs underline decoration-current/45 decoration-1 underline-offset-3 hover:decoration-current"
      onClick={() => open(of)}
    >
      {children}
    </button>
  );
}

const SPACED: Partial<Record<Sign, string>> = {
  '+': '+ ',
  '−': '− ',
  '×': ' × ',
  // From the back of a room, ÷ looks like +.
  '÷': '/ ',
  ',': ', ',
};

/** A long sum wraps between its products, and not inside one. */
function runsOf(terms: Sum['terms']): Sum['terms'][] {
  const runs: Sum['terms'][] = [[]];
  for (const term of terms) {
    if (term === '+' || term === '−' || term === '÷') runs.push([]);
    runs[runs.length - 1].push(term);
  }
  return runs;
}

interface SumLineProps {
  sum: Sum;
  decimals?: number;
  /** It is the sum on show, so its result has nothing more to open. */
  isOpen?: boolean;
}

/** "60 × 0.6 + 40 × 0.1 = 40", where each worked number opens in turn. */
export function SumLine({ sum, decimals = 2, isOpen }: SumLineProps): ReactNode {
  const isRounded = [...sum.terms, sum].some(
    (term) =>
      typeof term !== 'string' && Math.abs(valueOf(term) - +valueOf(term).toFixed(decimals)) > 1e-9,
  );
  const write = (term: Amount | Sign, at: number): ReactNode => {
    if (typeof term === 'string') return SPACED[term] ?? term;
    const text = pencil(term, decimals);
    return (
      <Worked key={at} of={term}>
        {at > 0 && text.startsWith('−') ? `(${text})` : text}
      </Worked>
    );
  };
  return (
    <span data-sum className="tabular-nums">
      {runsOf(sum.terms).map((run, at) => (
        <Fragment key={at}>
          <span className="inline-block">{run.map(write)}</span>{' '}
        </Fragment>
      ))}
      <span className="inline-block">
        {isRounded ? '≈' : '='}{' '}
        <b className="font-semibold">
          <Worked of={isOpen ? sum.value : sum}>{pencil(sum, decimals)}</Worked>
        </b>
      </span>
    </span>
  );
}

interface WorkingProps {
  /** A sum goes by its own name, unless it is given a label. A bare number needs no line. */
  lines: (Amount | [label: string, sum: Sum])[];
  decimals?: number;
}

/** Lines of working, each with a label in words. */
export function Working({ lines, decimals }: WorkingProps): ReactNode {
  const labelled = lines
    .filter((line) => typeof line !== 'number')
    .map((line) => (Array.isArray(line) ? line : ([line.name, line] as const)));
  return (
    <dl className="grid items-baseline gap-x-4 rounded-lg bg-page px-3 py-2.5 sm:grid-cols-[fit-content(45%)_1fr] sm:gap-y-1.5">
      {labelled.map(([label, sum], at) => (
        <div key={at} className="contents">
          <dt className="text-[0.8125rem] text-muted">{label}</dt>
          <dd data-working={label} className="min-w-0 text-[0.9375rem] max-sm:pb-1.5">
            <SumLine sum={sum} decimals={decimals} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** For the cells of a table. */
export function worked(amount: Amount, key: number): ReactNode {
  return <Worked key={key} of={amount} />;
}
