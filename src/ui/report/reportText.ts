export { capacitySentence } from '../../wording/report.ts';
