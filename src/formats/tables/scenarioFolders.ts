import { InputError } from '../../model/inputError.ts';
import { LIMITS } from '../../model/limits.ts';
import { meanOfRewards } from '../../model/scenarios.ts';
import { CARES, type Dynamics, type Model } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { checkCount } from '../sizeLimits.ts';
import { decodeText, withoutCodeFence, type InputFile } from '../text.ts';
import { readEntry } from './entries.ts';
import { newModel, requireAnswers } from './newModel.ts';
import type { ImportOptions, Notes } from './options.ts';
import { probabilityRow } from './probabilityRow.ts';
import { decimalMarkIn, numberAt, type CellPlace } from './sheet.ts';

/** The layout of the program by Demiray, Güneş and Örmeci: Scenario_k/P.csv, Q.csv and r.csv. */
const PATH = /(?:^|\/)scenario[ _-]?(\d+)\/([pqr])\.(?:csv|txt)$/i;

export function isScenarioFile({ name }: InputFile): boolean {
  return PATH.test(name);
}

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
    const [, number, letter] = PATH.exec(file.name) ?? [];
    const folder = folders.get(Number(number)) ?? new Map<string, InputFile>();
    const other = folder.get(letter.toLowerCase());
    if (other)
      throw new InputError(`${other.name} and ${file.name} are the same scenario. Import one set.`);
    folders.set(Number(number), folder.set(letter.toLowerCase(), file));
  }
  checkCount('The set of folders', folders.size, LIMITS.scenarios, 'scenarios');
  return new Map([...folders].sort(([a], [b]) => a - b));
}

function readScenario(number: number, folder: Map<string, InputFile>, notes: Notes): Dynamics {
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
  const [regular, special] = CARES.map((care, action) => ({
    transitions: range(size).map((state) => {
      const row = 2 * state + action;
      const cells = [...p.slice(row * size, (row + 1) * size), q[row]];
      const entries = cells.map((cell) => readEntry(cell, { kind: 'probability' }));
      const name = `Scenario_${number}, ${care} care: the row of state ${state + 1} in P.csv and Q.csv`;
      return probabilityRow(entries, 'probabilities', name, notes);
    }),
    rewards: range(size).map((state) => numberAt(r[2 * state + action])),
  }));
  return { regular, special, finalRewards: meanOfRewards(regular, special) };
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
  return newModel(
    { title: 'Imported model', states, absorbingState: options.absorbing, scenarios },
    options,
    notes,
  );
}
