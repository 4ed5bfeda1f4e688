import { quoted } from '../../../model/place.ts';
import { careOf } from '../careWords.ts';
import { labelReader, type Block } from '../find/block.ts';
import type { Heading } from '../headings.ts';
import { ageIn } from '../lifeTable.ts';
import { cellError, isValue, textOf } from '../sheet.ts';
import type { Owner, TableCollector } from './reading.ts';

/** The columns that say whose moves a row gives. Each is −1 where there is none. */
export interface KeyColumns {
  care: number;
  scenario: number;
  time: number;
  unit: 'age' | 'period';
  /** Subheadings among the rows name the cares. */
  bySection: boolean;
}

const SAMPLE_ROWS = 4000;

/** `moveKey` tells rows apart that give different moves, and `free` are the columns without a role. */
export function keyColumnsOf(
  block: Block,
  headings: (Heading | undefined)[],
  moveKey: (row: number) => string,
  free: number[],
): KeyColumns {
  const { sheet, labels } = block;
  const rows = block.rows.slice(0, SAMPLE_ROWS);
  const keys = rows.map(moveKey);
  const labelsIn = (column: number): string[] => {
    const read = labelReader(column);
    return rows.map((row) => read(sheet.rows[row]));
  };
  const isRepeated = (columns: number[]): boolean => {
    const others = columns.filter((column) => column >= 0).map(labelsIn);
    return (
      new Set(keys.map((key, at) => [key, ...others.map((texts) => texts[at])].join('\0'))).size <
      rows.length
    );
  };
  let [care, scenario] = [headings.indexOf('action'), headings.indexOf('scenario')];
  // heemod calls its arms models.
  if (care < 0 && /^model$/i.test(labels[scenario] ?? '') && labelsIn(scenario).some(careOf))
    [care, scenario] = [scenario, -1];
  const period = headings.findIndex(
    (heading, at) => heading === 'time' && /^(cycle|period)$/i.test(labels[at]),
  );
  const candidate = headings.includes('age') ? headings.indexOf('age') : period;
  const time = isRepeated([care, scenario]) ? candidate : -1;
  if (care < 0 && isRepeated([scenario, time])) {
    const isCare = (column: number): boolean =>
      !labelsIn(column).some(isValue) &&
      !isRepeated([scenario, time, column]) &&
      new Set(labelsIn(column)).size <= rows.length / 2;
    care = free.find(isCare) ?? -1;
  }
  const bySection =
    care < 0 &&
    (block.sections?.size ?? 0) > 0 &&
    (isRepeated([scenario, time]) || [...(block.sections?.values() ?? [])].some(careOf));
  return { care, scenario, time, unit: headings[time] === 'age' ? 'age' : 'period', bySection };
}

/** Reads the owner of each row, from the first row down. */
export function ownerReader(
  block: Block,
  keys: KeyColumns,
  collector: TableCollector,
): (row: number) => Owner {
  const { sheet } = block;
  const [readCare, readScenario, readTime] = [keys.care, keys.scenario, keys.time].map(labelReader);
  let section = '';
  return (row) => {
    const cells = sheet.rows[row];
    if (keys.bySection) section = block.sections?.get(row) ?? section;
    const owner: Owner = { care: readCare(cells) || section, scenario: readScenario(cells) };
    if (keys.time < 0) return owner;
    const value = ageIn(readTime(cells));
    if (value !== undefined) return { ...owner, from: { unit: keys.unit, value } };
    const reason = `${quoted(textOf(cells[keys.time]))} is no ${keys.unit}.`;
    collector.refuse(cellError({ sheet, row, column: keys.time }, reason));
    return owner;
  };
}
