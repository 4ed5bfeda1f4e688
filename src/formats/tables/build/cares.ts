import { InputError } from '../../../model/inputError.ts';
import { LIMITS } from '../../../model/limits.ts';
import { quoted } from '../../../model/place.ts';
import { USUAL_CARES } from '../../../model/types.ts';
import {
  careOf,
  plainCaption,
  regularity,
  withoutCare,
  withoutSharedWords,
  type CareSide,
} from '../careWords.ts';
import { cornerPlace } from '../find/block.ts';
import { distinctLabels, labelKey, labelMatcher, quotedList } from '../labels.ts';
import { OptionError, type ImportOptions, type OptionName } from '../options.ts';
import type { MoveTable } from '../propose/reading.ts';

/** What the tables give for one kind of care, under the name that they use. */
export interface Arm {
  name: string;
  aliases: string[];
  tables: MoveTable[];
}

export function armsOf(tables: MoveTable[]): Arm[] {
  return distinctLabels(tables.map(({ care }) => care)).map((name) => {
    const key = labelKey(name);
    const own = tables.filter(({ care }) => care === name || labelKey(care) === key);
    return { name, aliases: [...own[0].aliases, plainCaption(name)], tables: own };
  });
}

/** The arm that goes by this name, or by this caption, sheet or file. */
export function armNamed(name: string, arms: Arm[]): Arm | undefined {
  const stem = name.replace(/^.*[/\\]|\.[a-z]\w*$/gi, '');
  const byName = labelMatcher(arms.map((arm) => arm.name));
  const byAlias = arms.filter(({ aliases }) =>
    [name, stem].some((text) => labelMatcher(aliases)(text) >= 0),
  );
  return (
    arms[byName(name)] ?? arms[byName(stem)] ?? (byAlias.length === 1 ? byAlias[0] : undefined)
  );
}

/** The words that speak for an arm. A title that mentions a care in passing does not. */
function wordsFor({ name, aliases, tables }: Arm): string[] {
  const { captions } = tables[0].block;
  const telling = aliases.filter(
    (text) => !captions.slice(1).includes(text) || !withoutCare(text) || regularity(text) === 3,
  );
  return [name, ...telling];
}

/** What an arm's words say that it is: nothing if its file and its caption disagree. */
export function sideOf(arm: Arm): CareSide | 'both' | undefined {
  const words = wordsFor(arm).filter(careOf);
  const plain = new Set(words.filter((text, at) => at === 0 || !withoutCare(text)).map(careOf));
  return plain.size > 1 ? 'both' : [...plain][0];
}

function regularArm(arms: Arm[]): Arm | undefined {
  if (arms.some((arm) => sideOf(arm) === 'both')) return undefined;
  const own = withoutSharedWords(arms.map(({ name }) => name));
  const claims = arms.map((arm, at) =>
    Math.max(
      regularity(own[at]),
      ...(sideOf(arm) === 'regular' ? wordsFor(arm).map(regularity) : []),
    ),
  );
  const best = Math.max(...claims);
  if (best > 0)
    return claims.indexOf(best) === claims.lastIndexOf(best)
      ? arms[claims.indexOf(best)]
      : undefined;
  const unsaid = arms.filter((arm) => sideOf(arm) !== 'special');
  return unsaid.length === 1 && arms.length > 1 ? unsaid[0] : undefined;
}

/** The arm that is this kind of care: the chosen one, or the only one whose words say so. */
export function armFor(side: CareSide, arms: Arm[], options: ImportOptions): Arm | undefined {
  const [chosen, other] =
    side === 'regular' ? [options.regular, options.special] : [options.special, options.regular];
  if (chosen !== undefined) return armNamed(chosen, arms);
  const taken =
    other === undefined
      ? side === 'special'
        ? regularArm(arms)
        : undefined
      : armNamed(other, arms);
  const left = arms.filter((arm) => arm !== taken);
  if (taken && left.length === 1) return left[0];
  if (side === 'regular') return regularArm(left);
  const saying = left.filter((arm) => sideOf(arm) === 'special');
  return saying.length === 1 ? saying[0] : undefined;
}

export function whichIs(side: string, arms: Arm[]): string {
  return `Which of ${quotedList(arms.map(({ name }) => name))} is ${side}?`;
}

/** Whether a table looks like a total, a copy or a form of another, and no further care. */
function isDerived({ name }: Arm, arms: Arm[]): boolean {
  const own = plainCaption(name).toLowerCase();
  const isSpare =
    /^(table|sheet) ?\d*$|^$|\b(total|all|overall|pooled|combined|counts?|copy|old|backup|raw|after \d+|\d+[- ](year|cycle|step)s?)\b|\^|\(\d\)$/.test(
      own,
    );
  return (
    isSpare ||
    arms.some((other) => other.name !== name && plainCaption(other.name).toLowerCase() === own)
  );
}

/** The arms of a new model, least intensive first, or else what must be asked. */
export function chooseArms(
  arms: Arm[],
  options: ImportOptions,
): { chosen: Arm[]; questions: [OptionName, string][] } {
  if (options.cares) {
    const chosen = options.cares.map((name) => {
      const arm = armNamed(name, arms);
      if (arm) return arm;
      throw new OptionError(
        `${quoted(name)} is not one of ${quotedList(arms.map((one) => one.name))}.`,
        ['cares'],
        { kind: 'fault' },
      );
    });
    if (
      new Set(chosen).size === chosen.length &&
      chosen.length > 1 &&
      chosen.length <= LIMITS.cares
    )
      return { chosen, questions: [] };
    throw new OptionError(
      `A model needs from 2 to ${LIMITS.cares} different kinds of care.`,
      ['cares'],
      { kind: 'fault' },
    );
  }
  const [regular, special] = (['regular', 'special'] as const).map((side) =>
    armFor(side, arms, options),
  );
  const takesAll =
    options.special === undefined &&
    arms.length > 2 &&
    arms.length <= LIMITS.cares &&
    !arms.some((arm) => isDerived(arm, arms));
  if (regular && takesAll)
    return { chosen: [regular, ...arms.filter((arm) => arm !== regular)], questions: [] };
  if (regular && regular === special && arms.length > 1)
    throw new OptionError(
      `${quoted(regular.name)} cannot be both kinds of care.`,
      ['regular', 'special'],
      { kind: 'fault' },
    );
  if (regular && special) return { chosen: [regular, special], questions: [] };
  const questions: [OptionName, string][] = [];
  if (!regular) questions.push(['regular', whichIs('regular care', arms)]);
  if (!special)
    questions.push([
      'special',
      takesAll
        ? 'To take just one of the others, say which is special care.'
        : regular || options.special
          ? whichIs('special care', arms)
          : '',
    ]);
  if (!special && !takesAll && arms.length > 2 && options.regular !== undefined)
    questions.push(['cares', 'Or list all the kinds of care.']);
  return { chosen: [], questions };
}

/** The tables' own names for the cares, without the words that every caption has. */
export function careNamesOf(arms: Arm[]): string[] {
  const names = arms.map(({ name }) => plainCaption(name).slice(0, LIMITS.nameLength));
  const isUsable = names.every(Boolean) && distinctLabels(names).length === names.length;
  return (isUsable ? names : arms.map(({ name }) => name.slice(0, LIMITS.nameLength))).map(
    (name) => (/^\d+$/.test(name) ? `Action ${name}` : name),
  );
}

/** Whether names such as "usual" and "intervention" say no more than the usual two do. */
export function areGeneric(arms: Arm[]): boolean {
  return (
    arms.length === USUAL_CARES.length &&
    (arms[0] === arms[1] ||
      careNamesOf(arms).every((name) => !withoutCare(name.replace(/^action |^sheet/i, ''))))
  );
}

/** An arm's tables by scenario: several for one scenario only where they are by age. */
export function byScenario({ name, tables }: Arm): Map<string, MoveTable[]> {
  const groups = new Map<string, MoveTable[]>();
  for (const table of tables) {
    const group = groups.get(labelKey(table.scenario)) ?? [];
    const earlier = group.find(
      ({ from }) => !from || !table.from || from.value === table.from.value,
    );
    if (earlier) {
      const { sheet, area } = table.block;
      const place = cornerPlace(table.block);
      const message = `${sheet.source} has a second table for ${quoted(name)}, from row ${area.top + 1}. Give it a name, or leave it out.`;
      throw earlier.block === table.block
        ? new InputError(message)
        : new OptionError(message, ['range'], { kind: 'fault', place });
    }
    groups.set(labelKey(table.scenario), [...group, table]);
  }
  return groups;
}
