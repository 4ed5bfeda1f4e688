import { formatNumber } from '../numbers/display.ts';

/** The key, in the query of a route, that holds a model: `#/plan?m=…`. */
const MODEL_KEY = /([?&])m(?:=([^&]*)|$)&?/;

/** Past this length some chat and mail programs cut a link off. */
export const SAFE_LINK_LENGTH = 2000;

/** `site` is the app's address and `route` a fragment such as "#/plan". */
export function linkAddress(site: string, route: string, payload: string): string {
  const screen = withoutPayload(route);
  return `${site.split('#')[0]}${screen}${screen.includes('?') ? '&' : '?'}m=${payload}`;
}

/** The packed model in an address, or undefined when it has none. */
export function payloadOf(address: string): string | undefined {
  // Mail programs wrap long lines, and some escape the address once more.
  const unescaped = address.replace(/%([0-9a-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  const match = MODEL_KEY.exec(unescaped.slice(unescaped.indexOf('#') + 1));
  return match ? (match[2] ?? '').replace(/[^0-9a-z]/gi, '') : undefined;
}

export function withoutPayload(route: string): string {
  return route.replace(MODEL_KEY, '$1').replace(/[?&]$/, '');
}

export function lengthWarning(link: string): string | undefined {
  if (link.length <= SAFE_LINK_LENGTH) return undefined;
  const [length, safe] = [link.length, SAFE_LINK_LENGTH].map((n) => formatNumber(n));
  return `This link has ${length} characters, and chat and mail programs may cut off one with over ${safe}. The model file is safer to send.`;
}
