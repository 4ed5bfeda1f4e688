import { formatList } from '../formats/numbers/display.ts';
import { writeModelFile } from '../formats/modelFile.ts';
import { isLink } from '../formats/readModel.ts';
import { parseArea } from '../formats/tables/area.ts';
import type { Target } from '../formats/tables/build/intoModel.ts';
import { importTables, knownIn, readTableFiles } from '../formats/tables/importTables.ts';
import { labelMatcher } from '../formats/tables/labels.ts';
import { DATE_ORDERS, OptionError, ROLES, VALUE_KINDS } from '../formats/tables/options.ts';
import type { ImportOptions, Mark, OptionName } from '../formats/tables/options.ts';
import { parseDuration } from '../formats/tables/units.ts';
import { checkEncoding } from '../formats/plain/text.ts';
import { InputError } from '../model/inputError.ts';
import { LIMITS } from '../model/limits.ts';
import { quoted } from '../model/place.ts';
import type { Model } from '../model/types.ts';
import { loadSnapshot, readTablePaths } from './files.ts';
import type { Arguments } from './flags.ts';
import { printNotes } from './output.ts';

function flagOf(option: OptionName): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** Reads a flag's text, and names the flag if it cannot. */
function parsed<Value>(option: OptionName, text: string, parse: (text: string) => Value): Value {
  try {
    return parse(text);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${flagOf(option)}: ${error.message}`)
      : error;
  }
}

function parseMark(text: string): Mark {
  const [, sheet, cells = text, said = 'moves', care] =
    /^(?:'?(.+?)'?!)?([^!=]+)(?:=([^:]*)(?::(.+))?)?$/.exec(text) ?? [];
  const role = ROLES.find((one) => one === said.trim().toLowerCase());
  if (!role) throw new InputError(`${quoted(said)} is not one of ${ROLES.join(', ')}.`);
  return { sheet, area: parseArea(cells), role, care: care?.trim() };
}

function optionsOf(args: Arguments): ImportOptions {
  const [encoding, per, length] = ['encoding', 'per', 'period-length'].map((name) =>
    args.text(name),
  );
  if (encoding) checkEncoding(encoding);
  const cares = args.all('cares');
  return {
    regular: args.text('regular'),
    special: args.text('special'),
    // Given more than once, the flag takes names that have commas in them.
    cares: cares.length > 1 ? cares : cares[0]?.split(',').map((name) => name.trim()),
    absorbing: args.text('absorbing'),
    periods: args.number('periods', { least: 2, most: LIMITS.periods, whole: true }),
    capacity: args.number('capacity', { least: 0 }),
    population: args.number('population', { least: 0 }),
    range: args.all('range').map((text) => parsed('range', text, parseMark)),
    transpose: args.has('transpose'),
    values: args.choice('values', VALUE_KINDS),
    per: per === undefined || per === 'period' ? per : parsed('per', per, parseDuration),
    periodLength: length === undefined ? undefined : parsed('periodLength', length, parseDuration),
    startAge: args.number('start-age', { least: 0, most: 150 }),
    column: args.text('column'),
    dates: args.choice('dates', DATE_ORDERS),
    differences: args.has('differences'),
    uncertainty: args.has('uncertainty') || undefined,
    encoding,
  };
}

async function targetOf(args: Arguments): Promise<Target | undefined> {
  const [into, name] = [args.text('into'), args.text('care')];
  if (!into && name) throw new InputError('--care needs --into MODEL.');
  if (!into) return undefined;
  const { model } = await loadSnapshot(into);
  if (!name) return { model };
  const sides = model.cares.length === 2 ? ['regular', 'special'] : ['regular'];
  const care = [model.cares, sides].map((names) => labelMatcher(names)(name)).find((at) => at >= 0);
  if (care !== undefined) return { model, care };
  throw new InputError(
    `--care must be one of ${[...sides, ...model.cares].join(', ')}, not ${quoted(name)}.`,
  );
}

async function modelFrom(args: Arguments, options: ImportOptions): Promise<Model> {
  const { operands } = args;
  if (operands.length === 0) throw new InputError('Give at least one table.');
  const target = await targetOf(args);
  if (!target && operands.length === 1 && (isLink(operands[0]) || /\.json$/i.test(operands[0]))) {
    return (await loadSnapshot(operands[0])).model;
  }
  const source = await readTableFiles(await readTablePaths(operands), {
    encoding: options.encoding,
    names: knownIn(target).states,
  });
  const { model, notes, offer } = importTables(source, options, target);
  printNotes(notes);
  if (offer && !offer.isTaken)
    printNotes([`--uncertainty draws scenarios from the ${offer.from}.`]);
  return model;
}

/** The flags that would answer, with an example where their form is not plain. */
function adviceOn({ options }: OptionError): string {
  const examples: Partial<Record<OptionName, string>> = {
    range: `--range [SHEET!]A1:D4=${ROLES.join('|')}`,
    values: `--values ${VALUE_KINDS.join('|')}`,
    dates: `--dates ${DATE_ORDERS.join('|')}`,
    per: '--per TIME (such as "1 year", or "period" to take the numbers as they are)',
  };
  return `Use ${formatList(options.map((option) => examples[option] ?? flagOf(option)))}.`;
}

export async function importFiles(args: Arguments): Promise<void> {
  try {
    const options = optionsOf(args);
    const model = await modelFrom(args, options);
    const own = { ...model, capacity: model.resources.at(0)?.capacity };
    const overruled = (['periods', 'capacity', 'population'] as const).filter(
      (name) => (options[name] ?? own[name]) !== own[name],
    );
    printNotes(overruled.map((name) => `--${name} was not used: the model has its own.`));
    process.stdout.write(writeModelFile(model));
  } catch (error) {
    throw error instanceof OptionError
      ? new InputError(`${error.message} ${adviceOn(error)}`)
      : error;
  }
}
