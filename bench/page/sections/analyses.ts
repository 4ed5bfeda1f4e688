export { analyses as default } from '../analyses.ts';
