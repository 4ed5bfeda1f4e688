import type { ReactNode } from 'react';
import type { ShownPlan } from '../../store/useShownPlan.ts';
import { groupsServedNow, laterChanges } from '../../wording/groupPlan.ts';

/** Keeps a name such as "Low-Simple" from breaking at its hyphen. */
function unbroken(text: string): ReactNode[] {
  return text.split(/( )/).map((word, at) =>
    word.includes('-') ? (
      <span key={at} className="inline-block max-w-full">
        {word}
      </span>
    ) : (
      word
    ),
  );
}

/** The plan in two sentences: whom to serve now, and what changes later. */
export function Recommendation({ plan }: { plan: ShownPlan }): ReactNode {
  const { model, strategy, overrules } = plan;
  const groups = groupsServedNow(model, strategy);
  const isOwn = overrules.length > 0;
  return (
    <>
      <p className="text-xl leading-tight font-semibold tracking-tight text-pretty sm:text-[1.625rem] print:text-xl">
        {groups ? (
          <>
            {isOwn ? 'Your plan offers' : 'Offer'} special care to{' '}
            <span className="text-special">{unbroken(groups)}</span> now.
          </>
        ) : (
          `${isOwn ? 'Your plan keeps' : 'Keep'} everyone on regular care for now.`
        )}
      </p>
      <p className="mt-1.5 text-[0.9375rem] text-muted">{laterChanges(model, strategy)}</p>
    </>
  );
}
