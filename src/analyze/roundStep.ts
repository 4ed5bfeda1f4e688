export { roundStep } from '../model/roundStep.ts';
