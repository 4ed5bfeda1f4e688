export { hardModels as default } from '../best.ts';
