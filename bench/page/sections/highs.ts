export { againstHighs as default } from '../best.ts';
