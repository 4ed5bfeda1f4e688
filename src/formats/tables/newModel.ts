import { LIMITS } from '../../model/limits.ts';
import type { ModelFile } from '../../model/schema.ts';
import type { Model } from '../../model/types.ts';
import { filled } from '../../model/vectors.ts';
import { restore } from '../restore.ts';
import { OptionError, type ImportOptions, type Notes, type OptionName } from './options.ts';

/** What tables can say about a model. */
export type TableFacts = Pick<
  ModelFile,
  'states' | 'absorbingState' | 'absorbingReward' | 'scenarios'
> &
  Partial<Pick<ModelFile, 'initialMix'>> & { title: string };

const SETTINGS = [
  ['periods', 'How many periods does the plan cover?'],
  ['capacity', 'What is the capacity?'],
  ['population', 'How large is the population?'],
] as const;

/** Throws one OptionError for all that is missing, so that nobody is asked piecemeal. */
export function requireAnswers(questions: [OptionName, string][], options: ImportOptions): void {
  const open = [...questions, ...SETTINGS.filter(([option]) => options[option] === undefined)];
  if (open.length === 0) return;
  throw new OptionError(
    `The tables do not say everything. ${open.map(([, question]) => question).join(' ')}`,
    open.map(([option]) => option),
  );
}

export function newModel(facts: TableFacts, options: ImportOptions, notes: Notes): Model {
  const { periods, capacity, population } = options;
  if (!facts.initialMix)
    notes.add('No table gives an initial mix, so all states start equally full.');
  return restore({
    model: {
      ...facts,
      format: 'headroom-model',
      version: 1,
      title: facts.title.slice(0, LIMITS.nameLength),
      initialMix: facts.initialMix ?? filled(facts.states.length, 1),
      periods,
      capacity,
      population,
    },
  }).model;
}
