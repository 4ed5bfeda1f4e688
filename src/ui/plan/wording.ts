export { isSame, sizeOfDifference } from '../../wording/comparison.ts';
export { periodsOver, planFault } from '../../wording/faults.ts';
export { groupList } from '../../wording/names.ts';
export { guarantee } from '../../wording/proof.ts';
