import { formatList } from '../formats/display.ts';
import { writeModelFile } from '../formats/modelFile.ts';
import { isLink } from '../formats/readModel.ts';
import type { MatrixTarget } from '../formats/tables/importMatrix.ts';
import { importTables, readTableFiles } from '../formats/tables/importTables.ts';
import { OptionError, VALUE_KINDS, type ImportOptions } from '../formats/tables/options.ts';
import { checkEncoding } from '../formats/text.ts';
import { InputError } from '../model/inputError.ts';
import { LIMITS } from '../model/limits.ts';
import { CARES, type Model } from '../model/types.ts';
import { loadSnapshot, readTablePaths } from './files.ts';
import type { Arguments } from './flags.ts';
import { printNotes } from './output.ts';

const SETTINGS = ['periods', 'capacity', 'population'] as const;

function optionsOf(args: Arguments): ImportOptions {
  const encoding = args.text('encoding');
  if (encoding) checkEncoding(encoding);
  return {
    regular: args.text('regular'),
    special: args.text('special'),
    absorbing: args.text('absorbing'),
    periods: args.number('periods', { least: 2, most: LIMITS.periods, whole: true }),
    capacity: args.number('capacity', { least: 0 }),
    population: args.number('population', { least: 0 }),
    transpose: args.has('transpose'),
    values: args.choice('values', VALUE_KINDS),
    encoding,
  };
}

async function targetOf(args: Arguments): Promise<MatrixTarget | undefined> {
  const [into, care] = [args.text('into'), args.choice('care', CARES)];
  if (!into && !care) return undefined;
  if (!into) throw new InputError('--care needs --into MODEL.');
  if (!care) throw new InputError('--into needs --care regular or --care special.');
  return { model: (await loadSnapshot(into)).model, care };
}

async function modelFrom(args: Arguments): Promise<Model> {
  const { operands } = args;
  if (operands.length === 0) throw new InputError('Give at least one table.');
  const options = optionsOf(args);
  const target = await targetOf(args);
  if (!target && operands.length === 1 && (isLink(operands[0]) || /\.json$/i.test(operands[0]))) {
    return (await loadSnapshot(operands[0])).model;
  }
  const names = target && [...target.model.states, target.model.absorbingState];
  const source = await readTableFiles(await readTablePaths(operands), {
    encoding: options.encoding,
    names,
  });
  const { model, notes } = importTables(source, options, target);
  printNotes(notes);
  return model;
}

export async function importFiles(args: Arguments): Promise<void> {
  try {
    const model = await modelFrom(args);
    const overruled = SETTINGS.filter(
      (name) => (optionsOf(args)[name] ?? model[name]) !== model[name],
    );
    printNotes(overruled.map((name) => `--${name} was not used: the model has its own.`));
    process.stdout.write(writeModelFile(model));
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    throw new InputError(
      `${error.message} Use ${formatList(error.options.map((name) => `--${name}`))}.`,
    );
  }
}
