export { gridProofs as default } from '../best.ts';
