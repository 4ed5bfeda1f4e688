import { emptyCare } from '../../../model/inheritance.ts';
import { InputError } from '../../../model/inputError.ts';
import { LIMITS } from '../../../model/limits.ts';
import { USUAL_CARES, type Estimates, type Model } from '../../../model/types.ts';
import { range } from '../../../model/vectors.ts';
import { checkCount } from '../../plain/sizeLimits.ts';
import { decodeText, withoutCodeFence, type InputFile } from '../../plain/text.ts';
import { chanceRowAt } from '../chanceRow.ts';
import type { ImportOptions, Notes } from '../options.ts';
import { decimalMarkIn, numberAt, type CellPlace } from '../sheet.ts';
import { SCENARIO_PATH } from '../tableNames.ts';
import { assemble, requireAnswers } from './assemble.ts';

/** One number to a line, so a comma inside a line can only be a decimal mark. */
function readColumn(file: InputFile): CellPlace[] {
  const lines = withoutCodeFence(decodeText(file).text).split('\n');
  const rows = lines.map((line) => [line.replace(/^[\s,;"]{1,99}|[\s,;"]{1,99}$/g, '')]);
  const sheet = { source: file.name, name: file.name, rows, decimalMark: decimalMarkIn(rows) };
  const isHeading = (text: string): boolean => /^(?!(?:nan|inf|infinity|n\/?a)$)\p{L}/iu.test(text);
  const written = range(rows.length).filter((row) => rows[row][0]);
  const first = written.findIndex((row) => !isHeading(rows[row][0]));
  return written
    .slice(first < 0 ? written.length : first)
    .map((row) => ({ sheet, row, column: 0 }));
}

function groupByScenario(files: InputFile[]): Map<number, Map<string, InputFile>> {
  const folders = new Map<number, Map<string, InputFile>>();
  for (const file of files) {
    const [, number, letter] = SCENARIO_PATH.exec(file.name) ?? [];
    const folder = folders.get(Number(number)) ?? new Map<string, InputFile>();
    const other = folder.get(letter.toLowerCase());
    if (other)
      throw new InputError(`${other.name} and ${file.name} are the same scenario. Import one set.`);
    folders.set(Number(number), folder.set(letter.toLowerCase(), file));
  }
  checkCount('The set of folders', folders.size, LIMITS.scenarios, 'scenarios');
  return new Map([...folders].sort(([a], [b]) => a - b));
}

function readScenario(number: number, folder: Map<string, InputFile>, notes: Notes): Estimates {
  const [p, q, r] = ['P', 'Q', 'r'].map((letter) => {
    const file = folder.get(letter.toLowerCase());
    if (!file) throw new InputError(`Scenario_${number} has no ${letter}.csv.`);
    return readColumn(file);
  });
  const size = r.length / 2;
  if (
    size < 1 ||
    !Number.isInteger(size) ||
    q.length !== r.length ||
    p.length !== 2 * size * size
  ) {
    throw new InputError(
      `In Scenario_${number}, P.csv has ${p.length} numbers, Q.csv ${q.length} and r.csv ` +
        `${r.length}. For S states they need 2·S·S, 2·S and 2·S, one to a line.`,
    );
  }
  const rewardOf = (state: number, care: number): number => numberAt(r[2 * state + care]);
  const cares = USUAL_CARES.map((name, care) => ({
    ...emptyCare(),
    transitions: range(size).map((state) => {
      const row = 2 * state + care;
      const cells = [...p.slice(row * size, (row + 1) * size), q[row]];
      const place = `Scenario_${number}, ${name.toLowerCase()}: the row of state ${state + 1} in P.csv and Q.csv`;
      return chanceRowAt(cells, place, notes).values;
    }),
    rewards: range(size).map((state) => rewardOf(state, care)),
  }));
  const finalRewards = range(size).map((state) => (rewardOf(state, 0) + rewardOf(state, 1)) / 2);
  return { cares, finalRewards, arrivals: [] };
}

/** A new model from the files that `isScenarioFile` accepts. Throws an InputError. */
export function importScenarioFolders(
  files: InputFile[],
  options: ImportOptions,
  notes: Notes,
): Model {
  const folders = groupByScenario(files);
  requireAnswers([], options);
  const numbers = [...folders.keys()];
  const scenarios = [...folders].map(([number, folder]) => readScenario(number, folder, notes));
  const sizes = scenarios.map(({ finalRewards }) => finalRewards.length);
  const odd = sizes.findIndex((size) => size !== sizes[0]);
  if (odd >= 0) {
    throw new InputError(
      `Scenario_${numbers[odd]} has ${sizes[odd]} states, but Scenario_${numbers[0]} has ${sizes[0]}.`,
    );
  }
  const gap = numbers.find((number, at) => at > 0 && number !== numbers[at - 1] + 1);
  if (gap !== undefined)
    notes.add(`There is no Scenario_${gap - 1}. The others were read in order.`);
  notes.add(
    "The first action was read as regular care. A final reward is the mean of the state's two rewards.",
  );
  const states = range(sizes[0]).map((state) => `State ${state + 1}`);
  const facts = {
    title: 'Imported model',
    states,
    absorbingState: options.absorbing,
    cares: [...USUAL_CARES],
    scenarios: scenarios.map((estimates) => ({ weight: 1, parameters: [], estimates })),
  };
  return assemble(facts, options, notes);
}
