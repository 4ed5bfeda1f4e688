export { isBetter } from '../solve/tolerance.ts';
