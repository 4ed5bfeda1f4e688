import type { Page } from '@playwright/test';
import { encodeLink } from '../src/formats/link/link.ts';
import { linkAddress } from '../src/formats/link/linkAddress.ts';
import type { Model } from '../src/model/types.ts';
import { duration } from './table.ts';

export const RESULT = '[aria-label="Result"]';
export const SETTLED = `${RESULT}[data-stale="false"][data-solving="false"]`;

/** What the page did, in seconds. */
export interface Recording {
  /** From each slider event to the frame after its own plan is on the page. */
  delays: number[];
  /** Each total that the headline showed, and when, since recording began. */
  totals: { seconds: number; total: number }[];
  /** Of the tasks over 50 ms, which is all that the browser reports. */
  longTasks: number[];
}

declare global {
  interface Window {
    recording: Recording;
  }
}

/** Runs in the page. */
function record(selector: string): void {
  const recording: Recording = (window.recording = { delays: [], totals: [], longTasks: [] });
  const began = performance.now();
  const secondsSince = (start: number): number => (performance.now() - start) / 1000;
  const afterPaint = (note: () => void): number => requestAnimationFrame(() => setTimeout(note));
  let movedAt: number | undefined;
  let shown = document.querySelector(`${selector} [data-testid="total"]`)?.textContent;
  document.addEventListener('input', (event) => (movedAt = event.timeStamp), true);
  new MutationObserver(() => {
    const result = document.querySelector<HTMLElement>(selector);
    if (result?.dataset.stale !== 'false') return;
    const [start, text] = [movedAt, result.querySelector('[data-testid="total"]')?.textContent];
    if (start !== undefined) afterPaint(() => recording.delays.push(secondsSince(start)));
    if (text && text !== shown) {
      const total = Number(/\d[\d,.]*/.exec(text)?.[0].replaceAll(',', ''));
      afterPaint(() => recording.totals.push({ seconds: secondsSince(began), total }));
    }
    [movedAt, shown] = [undefined, text];
  }).observe(document.body, {
    subtree: true,
    childList: true,
    characterData: true,
    attributeFilter: ['data-stale'],
  });
  new PerformanceObserver((list) => {
    recording.longTasks.push(...list.getEntries().map((task) => task.duration / 1000));
  }).observe({ type: 'longtask' });
}

export function startRecording(page: Page): Promise<void> {
  return page.evaluate(record, RESULT);
}

/** What was recorded since the last time that it was taken. */
export function takeRecording(page: Page): Promise<Recording> {
  return page.evaluate(() => {
    const { delays, totals, longTasks } = window.recording;
    return { delays: delays.splice(0), totals: totals.splice(0), longTasks: longTasks.splice(0) };
  });
}

/** Pastes the model's link into the open tab. */
export async function openModel(page: Page, model: Model): Promise<void> {
  await page.goto(linkAddress(page.url(), '#/plan', encodeLink({ model })));
  await page.getByRole('button', { name: `${model.title}: drafts` }).waitFor({ timeout: 60_000 });
}

export function describeLongTasks({ longTasks }: Recording): string {
  if (longTasks.length === 0) return 'none';
  return `${longTasks.length}, the longest ${duration(Math.max(...longTasks))}`;
}
