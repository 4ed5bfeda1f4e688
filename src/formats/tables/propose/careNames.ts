import { headingOf } from '../headings.ts';
import { labelKey } from '../labels.ts';
import { cornerOf } from './evidence.ts';
import { ageSaidBy, type Reading } from './reading.ts';

/** Words that every table might have, and that name no care. */
const GENERIC =
  /^(sheet|tabelle|feuil|hoja) ?\d*$|^(from|to)\b|^(pasted table|standard input|state|baseline|health state)$/i;

/** The words that could name a block's care, likeliest first. */
function candidatesOf({ block }: Reading, isAlone: boolean): string[] {
  const { sheet, captions } = block;
  const corner = block.shape === 'matrix' && !headingOf(cornerOf(block)) ? [cornerOf(block)] : [];
  const files = [sheet.name, ...(sheet.path ?? [])];
  const words = isAlone ? [sheet.name, ...corner, ...captions, ...files] : [...corner, ...captions];
  return words.filter((text) => text && ageSaidBy(text) === undefined);
}

/** Names the care of each table that has no column for it, after its caption, sheet or file. */
export function nameCares(readings: Reading[]): void {
  const ageOf = ({ block }: Reading): number | undefined =>
    [cornerOf(block), ...block.captions.slice(0, 2), block.sheet.name]
      .map(ageSaidBy)
      .find((age) => age !== undefined);
  const ages = readings.map(ageOf);
  // One table under "Aged 65 and over" describes its people. Several are moves by age.
  const isByAge = new Set(ages.filter((age) => age !== undefined)).size > 1;
  const rivalsOf = (at: number): number[] =>
    [...readings.keys()].filter((other) => other !== at && (!isByAge || ages[other] === ages[at]));
  const isOnSheet = (a: number, b: number): boolean =>
    readings[a].block.sheet.source === readings[b].block.sheet.source;
  const isAlone = readings.map((_, at) => !rivalsOf(at).some((other) => isOnSheet(at, other)));
  const candidates = readings.map((reading, at) => candidatesOf(reading, isAlone[at]));
  const keys = candidates.map((words) => words.map(labelKey));

  readings.forEach(({ block, tables = [] }, at) => {
    const rivals = rivalsOf(at).filter((other) => isAlone[at] || isOnSheet(at, other));
    const own = candidates[at].filter(
      (_, index) => !rivals.some((other) => keys[other].includes(keys[at][index])),
    );
    const place = [at, ...rivals].sort((a, b) => a - b).indexOf(at) + 1;
    const fallback = isByAge && rivals.length === 0 ? 'Moves by age' : `Table ${place}`;
    const name = block.mark?.care ?? own.find((text) => !GENERIC.test(text)) ?? own[0] ?? fallback;
    const age = isByAge ? ages[at] : undefined;
    for (const table of tables) {
      if (age !== undefined) table.from ??= { unit: 'age', value: age };
      if (table.care && !(block.mark?.care && tables.length === 1)) continue;
      table.care = name;
      table.aliases = block.mark?.care ? [] : own.filter((text) => text !== name);
    }
  });
}
