export { twoWorkers as default } from '../best.ts';
