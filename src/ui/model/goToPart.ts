import { GUIDE, guideStep } from '../../store/guideRoute.ts';
import { navigate, useRoute } from '../../store/route.ts';

export type PartId =
  'groups' | 'moves' | 'worth' | 'capacity' | 'uncertainty' | 'rules' | 'costs' | 'about';

export function goToStep(part: PartId): void {
  navigate(guideStep(part));
}

/** Shows a part of the Model screen, or that step of the guided start. */
export function goToPart(part: PartId): void {
  if (useRoute.getState().path[0] === GUIDE) return goToStep(part);
  const element = document.getElementById(`model-${part}`);
  element?.scrollIntoView();
  element?.focus({ preventScroll: true });
}
