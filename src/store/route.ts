import { create } from 'zustand';

export const SCREENS = ['plan', 'model', 'capacity', 'uncertainty', 'learn', 'report'] as const;
export type Screen = (typeof SCREENS)[number];

/** The address `#/screen/path…?params`. The parameter `present` hides the page's header. */
export interface Route {
  screen: Screen;
  path: readonly string[];
  params: Readonly<Record<string, string>>;
}

export type Destination = Pick<Route, 'screen'> & Partial<Route>;

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

export function parseRoute(hash: string): Route {
  const [location, ...query] = hash.replace(/^#?\/?/, '').split('?');
  const [name, ...path] = location.split('/').filter(Boolean).map(decoded);
  const screen = SCREENS.find((known) => known === name);
  const params = Object.fromEntries(new URLSearchParams(query.join('?')));
  return { screen: screen ?? 'plan', path: screen ? path : [], params };
}

export function routeHash({ screen, path = [], params = {} }: Destination): string {
  const query = new URLSearchParams(params).toString();
  return `#/${[screen, ...path].map(encodeURIComponent).join('/')}${query && `?${query}`}`;
}

export const useRoute = create<Route>(() => parseRoute(location.hash));

function readAddress(): void {
  useRoute.setState(parseRoute(location.hash), true);
}

/** Keeps the entry's `history.state`, which says what draft it belongs to. */
export function navigate(to: Destination, { replace = false }: { replace?: boolean } = {}): void {
  const hash = routeHash(to);
  if (replace || hash === location.hash) history.replaceState(history.state, '', hash);
  else history.pushState(history.state, '', hash);
  if (to.screen !== useRoute.getState().screen) scrollTo(0, 0);
  readAddress();
}

addEventListener('hashchange', readAddress);
