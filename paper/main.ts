import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { format } from 'prettier';
import { inParallel } from '../src/analyze/analysis.ts';
import { withEngine } from '../src/cli/nodeEngine.ts';
import { InputError, messageOf } from '../src/model/inputError.ts';
import { startClock } from '../src/solve/clock.ts';
import { workerCountFor } from '../src/workers/engine.ts';
import { Laboratory, NOISY_SCENARIOS } from './laboratory.ts';
import { TABLES, type PaperTable } from './tables.ts';

const PAGE = 'docs/paper.md';

const FLAGS = {
  tables: { type: 'string', default: Object.keys(TABLES).join() },
  'max-scenarios': { type: 'string', default: 'Infinity' },
  'max-periods': { type: 'string', default: 'Infinity' },
  'mip-time-limit': { type: 'string', default: '4' },
  'time-limit': { type: 'string', default: '8' },
} as const;

function caption({ settings }: Laboratory, { usesMip }: PaperTable): string {
  const mip = usesMip ? `HiGHS had ${settings.mipSeconds} s per run. ` : '';
  const machine = `${settings.workers} workers on ${cpus()[0].model.trim()}, Node ${process.versions.node}`;
  return `${mip}Each proof or analysis had ${settings.seconds} s. ${machine}.`;
}

async function tableText(
  lab: Laboratory,
  table: PaperTable,
  rows: number[][],
  stop: AbortSignal,
): Promise<string> {
  const cells = new Map<number[], string[]>();
  const workers = table.sideBySide ? lab.settings.workers : 1;
  await inParallel(rows, startClock(), { workers }, async (row) => {
    cells.set(row, await table.row(lab, row));
    stop.throwIfAborted();
    process.stderr.write('.');
  });
  const header = [...table.keys, ...table.columns];
  const lines = [
    header,
    header.map(() => '--:'),
    ...rows.map((row) => [...row.slice(0, 2), ...(cells.get(row) ?? [])]),
  ];
  const markdown = lines.map((line) => `| ${line.join(' | ')} |`).join('\n');
  return format(`${markdown}\n\n${caption(lab, table)}`, { parser: 'markdown' });
}

function replaceInPage(name: string, text: string): void {
  const place = new RegExp(`(<!-- ${name} -->\\n)[^]*?(<!-- end -->)`);
  const page = readFileSync(PAGE, 'utf8');
  if (!place.test(page)) throw new Error(`${PAGE} has no place marked for the table "${name}".`);
  writeFileSync(
    PAGE,
    page.replace(place, (_, start, end) => `${start}\n${text}\n${end}`),
  );
}

async function main(): Promise<void> {
  const { values } = parseArgs({ options: FLAGS });
  const positive = (flag: keyof typeof FLAGS): number => {
    if (Number(values[flag]) > 0) return Number(values[flag]);
    throw new InputError(`--${flag} must be a positive number.`);
  };
  const names = values.tables.split(',');
  const unknown = names.find((name) => !Object.hasOwn(TABLES, name));
  if (unknown !== undefined)
    throw new InputError(`There is no table "${unknown}". Choose from ${FLAGS.tables.default}.`);
  const [mostScenarios, mostPeriods] = [positive('max-scenarios'), positive('max-periods')];
  const settings = {
    workers: workerCountFor(availableParallelism()),
    mipSeconds: positive('mip-time-limit'),
    seconds: positive('time-limit'),
  };

  await withEngine(settings.workers, async (engine, stop) => {
    const lab = new Laboratory(engine, settings);
    for (const name of names) {
      const table = TABLES[name];
      const rows = table.published.filter(
        ([first, periods]) =>
          (table.keys[0] === 'ε' ? NOISY_SCENARIOS : first) <= mostScenarios &&
          periods <= mostPeriods,
      );
      if (rows.length === 0) continue;
      process.stderr.write(`${name} `);
      const text = await tableText(lab, table, rows, stop);
      console.log(`\n\n${text}`);
      if (rows.length === table.published.length) replaceInPage(name, text);
    }
  });
}

await main().catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
