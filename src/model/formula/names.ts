import { REST } from '../types.ts';

/** The built-in name of the period, counted from 1. */
export const PERIOD = 'period';

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{Nd}_]*`;
const WHOLE_NAME = new RegExp(`^${NAME}$`, 'u');
/** Numbers are matched too, so that the "e" of 1e5 is not taken for a name. */
const TOKENS = new RegExp(String.raw`[\d.]+(?:[eE][+-]?\d+)?|(${NAME})(\s*\()?`, 'gu');

/** Names ignore case. */
export function nameKey(name: string): string {
  return name.normalize().toLowerCase();
}

/** Why a formula could not use this as the name of a parameter or a table. */
export function nameFault(name: string): string | undefined {
  if (!WHOLE_NAME.test(name)) {
    return 'a name must start with a letter and have only letters, digits and _';
  }
  const key = nameKey(name);
  return key === PERIOD || key === REST ? `the name "${key}" is built in` : undefined;
}

/** The keys of the parameters and tables that a formula mentions, and `period` if it does. */
export function namesIn(formula: string): Set<string> {
  const names = [...formula.matchAll(TOKENS)].filter(([, name, call]) => name && !call);
  return new Set(names.map(([, name]) => nameKey(name)));
}

/** The formula with `text` wherever it had this parameter or table. */
export function replaceName(formula: string, name: string, text: string): string {
  return formula.replace(TOKENS, (token, found?: string, call?: string) =>
    found && !call && nameKey(found) === nameKey(name) ? text : token,
  );
}
