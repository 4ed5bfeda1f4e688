import type { ComponentProps, ReactNode } from 'react';
import { navigate, routeHash, type Destination } from '../../store/route.ts';

/** A link within the app. A plain click goes through `navigate`, which keeps the history's state. */
export function RouteLink({ to, ...props }: ComponentProps<'a'> & { to: Destination }): ReactNode {
  return (
    <a
      {...props}
      href={routeHash(to)}
      onClick={(event) => {
        if (event.ctrlKey || event.metaKey || event.shiftKey) return;
        event.preventDefault();
        navigate(to);
      }}
    />
  );
}
