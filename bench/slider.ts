import type { Page } from '@playwright/test';
import { duration, quantile, type Table } from './table.ts';

const MOVES = 100;

interface Recording {
  /** From each slider event to the frame after its own plan is on the page, in seconds. */
  delays: number[];
  /** Of the tasks over 50 ms, which is all that the browser reports. */
  longTasks: number[];
}

declare global {
  interface Window {
    recording: Recording;
  }
}

function startRecording(): void {
  const recording: Recording = (window.recording = { delays: [], longTasks: [] });
  const result = document.querySelector('[aria-label="Result"]') as HTMLElement;
  let movedAt: number | undefined;
  document.addEventListener('input', (event) => (movedAt = event.timeStamp), true);
  new MutationObserver(() => {
    if (movedAt === undefined || result.dataset.stale !== 'false') return;
    const start = movedAt;
    movedAt = undefined;
    requestAnimationFrame(() =>
      setTimeout(() => recording.delays.push((performance.now() - start) / 1000)),
    );
  }).observe(result, { attributeFilter: ['data-stale'] });
  new PerformanceObserver((list) => {
    recording.longTasks.push(...list.getEntries().map((task) => task.duration / 1000));
  }).observe({ type: 'longtask' });
}

function describeLongTasks({ longTasks }: Recording): string {
  if (longTasks.length === 0) return 'none';
  return `${longTasks.length}, the longest ${duration(Math.max(...longTasks))}`;
}

/** Uses the built app as a person would, on the default example. */
export async function measureSlider(page: Page): Promise<Table> {
  const settled = page.locator('[aria-label="Result"][data-stale="false"][data-solving="false"]');
  await settled.waitFor();
  await page.locator('.recharts-area').nth(2).waitFor();
  await page.evaluate(startRecording);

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
  const dragging = await page.evaluate(() => window.recording);

  // With more periods and less capacity the proof lasts for seconds.
  for (const [name, text] of [
    ['Periods value', '30'],
    ['Capacity value', '220'],
  ]) {
    await page.getByRole('textbox', { name }).fill(text);
    await page.keyboard.press('Enter');
  }
  await page.evaluate(() => (window.recording.longTasks = []));
  const start = performance.now();
  await settled.waitFor({ timeout: 60_000 });
  const proofSeconds = (performance.now() - start) / 1000;
  const proving = await page.evaluate(() => window.recording);

  return {
    columns: ['In the app', 'Measured'],
    rows: [
      [
        `Slider to new plan on screen, median of ${MOVES} moves`,
        duration(quantile(dragging.delays, 0.5)),
      ],
      ['The same, 95th percentile', duration(quantile(dragging.delays, 0.95))],
      [
        'Main-thread tasks over 50 ms during those moves and their proofs',
        describeLongTasks(dragging),
      ],
      [`The same during a proof of ${duration(proofSeconds)}`, describeLongTasks(proving)],
    ],
  };
}
