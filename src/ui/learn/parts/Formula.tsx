import { useLayoutEffect, useRef, type ReactNode } from 'react';
import temml from 'temml';
import 'temml/dist/Temml-Local.css';

/** Typeset TeX. Temml builds the nodes itself: markup with inline styles would break the page's policy. */
export function Formula({ children }: { children: string }): ReactNode {
  const holder = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (holder.current) temml.render(children, holder.current, { throwOnError: true, wrap: 'tex' });
  }, [children]);
  return <span ref={holder} className="text-[1.0625rem] [&_math]:gap-y-1" />;
}

/** Lines of working, each with a label in words. */
export function Working({ lines }: { lines: [label: string, tex: string][] }): ReactNode {
  return (
    <dl className="grid items-baseline gap-x-4 rounded-lg bg-page px-3 py-2.5 sm:grid-cols-[auto_1fr] sm:gap-y-2">
      {lines.map(([label, formula]) => (
        <div key={label} className="contents">
          <dt className="text-[0.8125rem] text-muted">{label}</dt>
          <dd data-working={label} className="min-w-0 max-sm:pb-1.5">
            <Formula>{formula}</Formula>
          </dd>
        </div>
      ))}
    </dl>
  );
}
