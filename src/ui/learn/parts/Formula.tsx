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
