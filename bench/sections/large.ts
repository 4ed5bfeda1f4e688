import { join } from 'node:path';
import { evaluateBaseline } from '../../src/evaluate/evaluate.ts';
import { compileProblem } from '../../src/model/problem.ts';
import type { Model, Recipe } from '../../src/model/types.ts';
import { ladderModel } from '../../src/testing/hardModels.ts';
import { visit } from '../browser.ts';
import { openModel, SETTLED, startRecording, takeRecording, type Recording } from '../recording.ts';
import { duration, RELEASE, type Builds, type Table } from '../table.ts';

const SIZES = [
  { states: 40, periods: 100, scenarios: 1250 },
  { states: 20, periods: 50, scenarios: 5000 },
];
const MOST_SECONDS = 25;

function largeModel({ states, periods, scenarios }: (typeof SIZES)[number]): Model {
  const ladder = ladderModel(states / 2);
  const recipe = { ...ladder.recipe, count: scenarios } as Recipe;
  return { ...ladder, title: `${states} × ${periods} × ${scenarios}`, periods, recipe };
}

function watch(build: string, model: Model): Promise<Recording & { memory: string }> {
  return visit(join(build, 'site'), async ({ page, peakMemory }) => {
    await page.locator(SETTLED).waitFor();
    await startRecording(page);
    await openModel(page, model);
    // One that has not ended by then is judged by what it has shown.
    await page
      .locator(SETTLED)
      .waitFor({ timeout: 1000 * MOST_SECONDS })
      .catch(() => {});
    await page.waitForTimeout(500);
    return { ...(await takeRecording(page)), memory: await peakMemory() };
  });
}

export default async function large({ today, released }: Builds): Promise<Table> {
  const rows: string[][] = [];
  for (const model of SIZES.map(largeModel)) {
    const baseline = evaluateBaseline(compileProblem(model)).value;
    const runs = [
      { name: `Whole groups, ${RELEASE}`, ...(await watch(released, model)) },
      { name: 'Whole groups', ...(await watch(today, model)) },
      { name: 'Priority list', ...(await watch(today, { ...model, planKind: 'list' })) },
    ];
    for (const { name, totals, longTasks, memory } of runs) {
      const gain = (totals.at(-1)?.total ?? baseline) - baseline;
      const good = gain >= 1 && totals.find(({ total }) => total - baseline >= 0.9 * gain);
      rows.push([
        `${model.title}: ${name}`,
        good ? duration(good.seconds) : 'no gain',
        Math.round(gain).toLocaleString('en-US'),
        longTasks.length > 0 ? duration(Math.max(...longTasks)) : 'under 50 ms',
        memory,
      ]);
    }
  }
  return {
    columns: [
      'States × periods × scenarios',
      '90% of the gain',
      'Final gain',
      'Longest task',
      'Peak memory',
    ],
    rows,
    note: 'Ladders, timed from pasting the link until the headline shows that share of the gain with which its own search ends. Tasks are the main thread’s, and memory is the page’s process with its workers.',
  };
}
