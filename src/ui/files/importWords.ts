import type { Role } from '../../formats/tables/options.ts';
import { USUAL_CARES } from '../../model/types.ts';

export const ROLE_NAMES: Record<Role, string> = {
  moves: 'Moves',
  visits: 'Patients’ visits',
  rewards: 'Rewards',
  costs: 'Costs',
  'head-counts': 'Head counts',
  parameters: 'Parameters',
  'life-table': 'Life table',
  ignore: 'Leave out',
};

/** The user's own names keep their capitals. */
export function inSentence(care: string): string {
  return USUAL_CARES.includes(care) ? care.toLowerCase() : care;
}
