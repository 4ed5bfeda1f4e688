import type { ImportOptions, Notes } from '../options.ts';
import type { Formulas } from './formulas.ts';

/** What every step from readings to a model shares. */
export interface Job {
  options: ImportOptions;
  notes: Notes;
  formulas: Formulas;
  /** The years in a period of the model to import into, where it says. */
  ownPeriod?: number;
}
