import type { Destination } from './route.ts';

/** The guided start lives at `#/model/guide/<step>`. */
export const GUIDE = 'guide';

export function guideStep(step: string): Destination {
  return { screen: 'model', path: [GUIDE, step] };
}
