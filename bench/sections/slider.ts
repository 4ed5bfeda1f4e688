import type { Page } from '@playwright/test';
import { join } from 'node:path';
import { CHRONIC_CARE } from '../../src/model/examples/chronicCare.ts';
import type { PlanKind } from '../../src/model/types.ts';
import { visit } from '../browser.ts';
import {
  describeLongTasks,
  openModel,
  SETTLED,
  startRecording,
  takeRecording,
} from '../recording.ts';
import { duration, quantile, RELEASE, type Builds, type Table } from '../table.ts';

const MOVES = 100;

async function drag(page: Page): Promise<void> {
  const track = await page.getByRole('slider', { name: 'Capacity', exact: true }).boundingBox();
  if (!track) throw new Error('The Capacity slider is not on the page.');
  const y = track.y + track.height / 2;
  await page.mouse.move(track.x + 0.4 * track.width, y);
  await page.mouse.down();
  for (let move = 1; move <= MOVES; move++) {
    // Jumps across the track, so that no move repeats a capacity or lands near the last.
    const share = 0.05 + 0.9 * ((move * 0.381966) % 1);
    const before = await page.evaluate(() => window.recording.delays.length);
    await page.mouse.move(track.x + share * track.width, y);
    await page.waitForFunction((count) => window.recording.delays.length > count, before, {
      polling: 100,
    });
  }
  await page.mouse.up();
}

/** Uses the built app as a person would, on the default example. */
function measure(build: string, planKind: PlanKind): Promise<string[]> {
  return visit(join(build, 'site'), async ({ page, peakMemory }) => {
    await page.locator(SETTLED).waitFor();
    if (planKind === 'list') await openModel(page, { ...CHRONIC_CARE, title: 'Listed', planKind });
    await page.locator(SETTLED).waitFor();
    await page.locator('.recharts-area').first().waitFor();
    await startRecording(page);
    await drag(page);
    const dragging = await takeRecording(page);
    if (dragging.totals.length < MOVES / 2) throw new Error('The total did not follow the slider.');
    const delays = [0.5, 0.95].map((share) => duration(quantile(dragging.delays, share)));
    return [...delays, describeLongTasks(dragging), await peakMemory()];
  });
}

export default async function slider({ today, released }: Builds): Promise<Table> {
  return {
    columns: [
      'Slider to plan on screen',
      'Median',
      '95th percentile',
      'Tasks over 50 ms',
      'Peak memory',
    ],
    rows: [
      [`Whole groups, ${RELEASE}`, ...(await measure(released, 'groups'))],
      ['Whole groups', ...(await measure(today, 'groups'))],
      ['Priority list', ...(await measure(today, 'list'))],
    ],
    note: `${MOVES} moves of Capacity on the default example, each to a new value, timed from the event to the frame after its plan. Tasks are the main thread's, and memory is the page's process with its workers.`,
  };
}
