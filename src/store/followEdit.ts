import type { ForcedCell } from '../model/edits/rules.ts';
import type { Line, Model, PriorityList } from '../model/types.ts';
import { range } from '../model/vectors.ts';

/** Where each name went: it may move or be renamed, and is -1 once it is removed. */
function newIndices(before: string[], after: string[]): number[] {
  return before.map((name, at) => {
    const isRenamed = before.length === after.length && !before.includes(after[at]);
    return after.includes(name) || !isRenamed ? after.indexOf(name) : at;
  });
}

/** Overrules follow their state and their care, and go with one that is removed. */
export function followedOverrules(
  overrules: readonly ForcedCell[],
  before: Model,
  after: Model,
): readonly ForcedCell[] {
  const isUntouched = before.states === after.states && before.cares === after.cares;
  if (isUntouched || overrules.length === 0) return overrules;
  const [states, cares] = [
    newIndices(before.states, after.states),
    newIndices(before.cares, after.cares),
  ];
  return overrules
    .map(({ period, state, care }) => ({ period, state: states[state], care: cares[care] }))
    .filter(({ state, care }) => state >= 0 && care >= 0);
}

/** So do a list's lines. A longer horizon goes on with the last period's. */
export function followedList(list: PriorityList, before: Model, after: Model): PriorityList {
  const isUntouched = before.states === after.states && before.cares === after.cares;
  if (isUntouched && before.periods === after.periods) return list;
  const [states, cares] = [
    newIndices(before.states, after.states),
    newIndices(before.cares, after.cares),
  ];
  const followed = (line: Line): Line[] => {
    const moved = { ...line, state: states[line.state], care: cares[line.care] };
    if (line.from !== undefined) moved.from = cares[line.from];
    return [moved.state, moved.care, moved.from].includes(-1) ? [] : [moved];
  };
  return range(after.periods - 1).map((period) =>
    list[Math.min(period, list.length - 1)].flatMap(followed),
  );
}
