import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { createRandom } from '../../src/model/random.ts';
import { range, sum } from '../../src/model/vectors.ts';
import { visit } from '../browser.ts';
import { describeLongTasks, SETTLED, startRecording, takeRecording } from '../recording.ts';
import { duration, type Builds, type Table } from '../table.ts';

const ROWS = 500_000;
const VISITS_EACH = 5;
const STATES = ['Well', 'Frail', 'Acute', 'Dead'];
const HEADINGS = ['id', 'month', 'state'];

type Visit = [person: number, month: number, state: number];

/** Visits in order of date, so that each person's lie far apart, and the moves among them. */
function drawVisits(): { visits: Visit[]; counts: number[][] } {
  const random = createRandom(1);
  const counts = STATES.map(() => STATES.map(() => 0));
  const states = range(ROWS / VISITS_EACH).map(() => Math.floor(3 * random()));
  const visits = range(VISITS_EACH).flatMap((round) =>
    states.map((before, person): Visit => {
      const moves = round > 0 && before < STATES.length - 1 && random() < 0.3;
      states[person] = moves ? Math.floor(STATES.length * random()) : before;
      if (round > 0) counts[before][states[person]]++;
      return [100_000 + person, 3 * round, states[person]];
    }),
  );
  return { visits, counts };
}

function csvOf(visits: Visit[]): Uint8Array {
  const lines = visits.map(([person, month, state]) => `${person},${month},${STATES[state]}`);
  return strToU8([HEADINGS.join(), ...lines].join('\r\n'));
}

/** The parts of a workbook that hold its cells, as Excel writes them. */
function xlsxOf(visits: Visit[]): Uint8Array {
  const row = (values: number[], at: number): string => {
    const cells = values.map((value, column) => {
      const type = at === 0 || column === 2 ? ' t="s"' : '';
      return `<c r="${'ABC'[column]}${at + 1}"${type}><v>${value}</v></c>`;
    });
    return `<row r="${at + 1}" spans="1:3">${cells.join('')}</row>`;
  };
  const rows = [HEADINGS.map((_, at) => STATES.length + at), ...visits].map(row);
  const parts = {
    'xl/workbook.xml': '<workbook><sheets><sheet name="Visits" r:id="rId1"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="rId1" Target="worksheets/sheet1.xml"/></Relationships>',
    'xl/sharedStrings.xml': `<sst>${[...STATES, ...HEADINGS].map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
    'xl/worksheets/sheet1.xml': `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`,
  };
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])),
    { level: 1 },
  );
}

function measure(build: string, path: string, counts: number[][]): Promise<string[]> {
  return visit(join(build, 'site'), async ({ page, peakMemory }) => {
    await page.locator(SETTLED).waitFor();
    await page.locator('.recharts-area').first().waitFor();
    await startRecording(page);
    const start = performance.now();
    await page.locator('header input[type=file]').setInputFiles(path);
    const table = page.getByRole('table', { name: 'Regular care, as read' });
    await table.waitFor();
    const seconds = (performance.now() - start) / 1000;
    const [tasks, memory] = [describeLongTasks(await takeRecording(page)), await peakMemory()];
    const headings = await table.getByRole('columnheader').allTextContents();
    const shown = await table
      .getByRole('row', { name: /^Well/ })
      .getByRole('cell')
      .allTextContents();
    STATES.forEach((name, to) => {
      const chance = Number(shown[headings.indexOf(`To ${name}`) - 1]);
      if (!(Math.abs(chance - counts[0][to] / sum(counts[0])) < 6e-4))
        throw new Error(`Well to ${name} was counted as ${chance}.`);
    });
    return [duration(seconds), tasks, memory];
  });
}

export default async function importing({ today }: Builds): Promise<Table> {
  const { visits, counts } = drawVisits();
  const folder = mkdtempSync(join(tmpdir(), 'headroom-visits-'));
  const rows: string[][] = [];
  try {
    for (const [ending, write] of [
      ['csv', csvOf],
      ['xlsx', xlsxOf],
    ] as const) {
      const [path, bytes] = [join(folder, `visits.${ending}`), write(visits)];
      writeFileSync(path, bytes);
      rows.push([
        `${ending}, ${(bytes.length / 1e6).toFixed(1)} MB`,
        ...(await measure(today, path, counts)),
      ]);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return {
    columns: [
      `${ROWS.toLocaleString('en-US')} visits`,
      'To the preview',
      'Tasks over 50 ms',
      'Peak memory',
    ],
    rows,
    note: `${VISITS_EACH} visits each of ${(ROWS / VISITS_EACH).toLocaleString('en-US')} people, in order of date, opened over the default example. Tasks are the main thread's, and memory is the page's process with its workers.`,
  };
}
