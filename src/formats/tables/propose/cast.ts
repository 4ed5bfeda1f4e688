import { plainCaption } from '../careWords.ts';
import { headingOf } from '../headings.ts';
import { bareKey, distinctLabels, isTotal, labelMatcher } from '../labels.ts';
import type { MoveTable } from './reading.ts';

/** The model that the tables go into. A new one has neither. */
export interface Known {
  /** The absorbing state is last. */
  states: readonly string[];
  cares: readonly string[];
}

/** What the moves have shown, against which other tables are read. */
export interface Cast {
  states: readonly string[];
  isState(this: void, label: string): boolean;
  /** The state, or the care, whose name is among these words, and the words besides it. */
  stateIn(words: string): { state: string; rest: string } | undefined;
  careIn(words: string): { care: string; rest: string } | undefined;
}

interface Name {
  name: string;
  words: string;
}

function spaced(text: string): string {
  return ` ${text
    .toLowerCase()
    .replace(/[^\p{L}\d<>]+/gu, ' ')
    .trim()} `;
}

/** The longest first, so that "No programme" is not taken for "Programme". */
function namesOf(pairs: [name: string, spelling: string][]): Name[] {
  return pairs
    .map(([name, spelling]) => ({ name, words: spaced(spelling) }))
    .filter(({ words }) => words.trim())
    .sort((a, b) => b.words.length - a.words.length);
}

function nameIn(text: string, names: Name[]): { name: string; rest: string } | undefined {
  const found = names.find(({ words }) => spaced(text).includes(words));
  return found && { name: found.name, rest: spaced(text).replace(found.words, ' ').trim() };
}

/** The states that moves leave, or reach. */
export function labelsAt(tables: MoveTable[], end: 'from' | 'to'): string[] {
  const labels = new Set<string>();
  for (const { moves } of tables)
    for (const move of moves) if (!move.isStray) labels.add(move[end]);
  return distinctLabels(labels, bareKey).filter((label) => label && !isTotal(label));
}

export function castOf(tables: MoveTable[], known: Known): Cast {
  const states =
    known.states.length > 0
      ? known.states
      : distinctLabels([...labelsAt(tables, 'from'), ...labelsAt(tables, 'to')], bareKey);
  const match = labelMatcher(states);
  const stateNames = namesOf(states.map((state) => [state, state]));
  const aliases = new Map([
    ...known.cares.map((care): [string, string[]] => [care, []]),
    ...tables.map(({ care, aliases: others }): [string, string[]] => [care, others]),
  ]);
  const careNames =
    aliases.size < 2
      ? []
      : namesOf(
          [...aliases].flatMap(([care, others]) =>
            [care, ...others].map((text): [string, string] => [care, plainCaption(text)]),
          ),
        );
  return {
    states,
    isState: (label) => match(label) >= 0,
    stateIn(text) {
      const found = nameIn(text, stateNames);
      return found && { state: found.name, rest: found.rest };
    },
    careIn(text) {
      const found = nameIn(text, careNames);
      if (found) return { care: found.name, rest: found.rest };
      // A column may be headed "Nurse" where the caption says "Nurse clinic".
      const longer = new Set(
        careNames.filter(({ words }) => words.includes(spaced(text))).map(({ name }) => name),
      );
      return longer.size === 1 && !headingOf(text) ? { care: [...longer][0], rest: '' } : undefined;
    },
  };
}
