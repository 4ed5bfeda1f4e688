import { distributionFault } from '../../../model/distributions.ts';
import { usualDistribution } from '../../../model/edits/parameters.ts';
import { nameFault, nameKey } from '../../../model/formula/names.ts';
import { InputError } from '../../../model/inputError.ts';
import { quoted } from '../../../model/place.ts';
import { DISTRIBUTIONS, type Model, type Parameter, type Table } from '../../../model/types.ts';
import { parseEstimate, type Estimate } from '../../numbers/estimate.ts';
import { entryAt } from '../chanceRow.ts';
import { looksLikeFormula, parameterName, spelledNamesIn, translated } from '../formulaText.ts';
import { quotedList } from '../labels.ts';
import type { Notes } from '../options.ts';
import type { ParameterRow } from '../propose/reading.ts';
import { cellAt, cellError, numberAt, textOf, type CellPlace } from '../sheet.ts';

const RATIO = /(^|[^a-z])([hr]r|or|ratio|effect|multiplier)([^a-z]|$)/i;
const CHANCE = /^(t?p|u|prob|util\w*)[^a-z]/i;

function spreadOf({ value, details }: ParameterRow, estimate: Estimate): Estimate {
  // A table may give 12% beside an interval of 9 to 15.
  const read = (place: CellPlace): number =>
    numberAt(place) /
    (textOf(cellAt(value)).includes('%') && !textOf(cellAt(place)).includes('%') ? 100 : 1);
  const isGiven = (place?: CellPlace): place is CellPlace =>
    place !== undefined && /\d/.test(textOf(cellAt(place)));
  const { low, high, sd, interval } = details;
  if (isGiven(low) && isGiven(high))
    return { value: estimate.value, low: read(low), high: read(high) };
  if (isGiven(sd)) return { value: estimate.value, sd: read(sd) };
  if (!isGiven(interval)) return estimate;
  try {
    return parseEstimate(
      `${textOf(cellAt(value))} (${textOf(cellAt(interval)).replace(/^[([]|[)\]]$/g, '')})`,
      { decimalMark: value.sheet.decimalMark },
    );
  } catch (error) {
    throw error instanceof InputError ? cellError(interval, error.message) : error;
  }
}

function uncertaintyOf(row: ParameterRow, estimate: Estimate, notes: Notes): Partial<Parameter> {
  const { value, low, high, sd, level, aside } = spreadOf(row, estimate);
  const place = row.details.distribution;
  const said = place
    ? textOf(cellAt(place))
        .toLowerCase()
        .replace(/[\s_-]/g, '')
        .replace(/^lnorm/, 'lognormal')
        .replace(/^binomial/, 'beta')
    : '';
  if (/^(fixed|none|constant)/.test(said)) return {};
  if (level !== undefined)
    throw cellError(row.value, `this is a ${level}% interval, and a 95% one is needed.`);
  if (low === undefined && sd === undefined) {
    if (aside !== undefined || /\w/.test(said))
      notes.add(`${quoted(row.label)} has no interval or standard error, so it is fixed.`);
    return {};
  }
  const named = DISTRIBUTIONS.find((name) => said.startsWith(name));
  if (place && !named && /\w/.test(said))
    throw cellError(place, `the distribution must be one of ${DISTRIBUTIONS.join(', ')}.`);
  const distribution =
    named ??
    usualDistribution(
      { value, low, high, sd },
      RATIO.test(row.label) ? 'ratio' : CHANCE.test(row.label) ? 'chance' : undefined,
    );
  if (!named) notes.add(`${quoted(row.label)} was given a ${distribution} distribution.`);
  const spread = sd === undefined ? { low, high } : { sd };
  const fault = distributionFault({ name: row.label, value, distribution, ...spread });
  if (fault) throw cellError(row.value, `${quoted(row.label)}: ${fault}.`);
  return { distribution, ...spread };
}

/** The parameters and lookup tables that an import's formulas need. */
export class Formulas {
  readonly tables: Table[] = [];
  readonly #parameters = new Map<string, Parameter>();
  readonly #rows = new Map<string, ParameterRow[]>();
  readonly #missing = new Map<string, CellPlace>();
  /** The names that the model to import into has already. */
  readonly #taken: Set<string>;
  readonly #notes: Notes;

  constructor(rows: ParameterRow[], notes: Notes, model?: Model) {
    for (const row of rows) {
      const key = nameKey(parameterName(row.label));
      this.#rows.set(key, [...(this.#rows.get(key) ?? []), row]);
    }
    this.#taken = new Set(
      [...(model?.parameters ?? []), ...(model?.tables ?? [])].map(({ name }) => nameKey(name)),
    );
    this.#notes = notes;
  }

  /** One that knows the same names, for a reading that may come to nothing. */
  copy(): Formulas {
    const copy = new Formulas([...this.#rows.values()].flat(), new Set());
    for (const key of this.#taken) copy.#taken.add(key);
    return copy;
  }

  readonly isFormula = (text: string): boolean =>
    looksLikeFormula(text) || this.#isKnown(parameterName(text));

  /** A cell's formula as the model has it. The parameters that it names come along. */
  adopt(text: string, place: CellPlace): string {
    const whole = parameterName(text);
    const formula = this.#isKnown(whole) && !/[+*/^()-]/.test(text) ? whole : translated(text);
    for (const name of spelledNamesIn(formula)) this.#need(name, place);
    return formula;
  }

  adoptAll(): void {
    for (const [row] of this.#rows.values()) this.#need(parameterName(row.label), row.value);
  }

  /** Adds a parameter or a table under this name or, if that is taken, a numbered one. */
  add(stem: string, content: Pick<Parameter, 'value'> | Pick<Table, 'rows'>): string {
    const same =
      'rows' in content && this.tables.find(({ rows }) => String(rows) === String(content.rows));
    if (same) return same.name;
    let name = parameterName(stem).slice(0, 100);
    for (let number = 2; this.#isKnown(name) || nameFault(name); number++)
      name = `${parameterName(stem).slice(0, 100)}_${number}`;
    this.#taken.add(nameKey(name));
    if ('rows' in content) this.tables.push({ name, ...content });
    else this.#parameters.set(nameKey(name), { name, ...content });
    return name;
  }

  /** Throws an InputError that lists the names that no table gives. */
  parameters(): Parameter[] {
    const [first] = this.#missing.values();
    if (first) {
      const names = quotedList([...this.#missing.keys()]);
      throw cellError(
        first,
        `no table gives a value for ${names}. Add a table of parameters, with a name and a value in each row.`,
      );
    }
    const unused = [...this.#rows]
      .filter(([key]) => !this.#parameters.has(key))
      .map(([, [row]]) => row.label);
    if (unused.length > 0)
      this.#notes.add(`No formula uses ${quotedList(unused)}, so the model does without.`);
    return [...this.#parameters.values()];
  }

  #isKnown(name: string): boolean {
    return this.#rows.has(nameKey(name)) || this.#taken.has(nameKey(name));
  }

  #need(name: string, place: CellPlace): void {
    const key = nameKey(name);
    if (this.#parameters.has(key)) return;
    const [row, ...repeats] = this.#rows.get(key) ?? [];
    if (!row) {
      if (!this.#taken.has(key) && !this.#missing.has(name)) this.#missing.set(name, place);
      return;
    }
    const other = repeats.find(({ value }) => textOf(cellAt(value)) !== textOf(cellAt(row.value)));
    if (other)
      throw cellError(
        other.value,
        `${quoted(row.label)} has another value in row ${row.value.row + 1}.`,
      );
    const parameter: Parameter = { name: parameterName(row.label), value: 0 };
    const fault = nameFault(parameter.name);
    if (fault) throw cellError(row.value, `${quoted(row.label)} cannot be a parameter: ${fault}.`);
    this.#parameters.set(key, parameter);
    const entry = entryAt(row.value, { isFormula: this.isFormula });
    if (entry.form === 'formula') parameter.value = this.adopt(entry.text, row.value);
    else
      Object.assign(
        parameter,
        { value: entry.form === 'number' ? entry.value : numberAt(row.value) },
        uncertaintyOf(row, entry, this.#notes),
      );
    if (row.details.source) parameter.source = textOf(cellAt(row.details.source));
  }
}
