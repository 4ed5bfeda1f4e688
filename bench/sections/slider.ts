import { join } from 'node:path';
import { visit } from '../browser.ts';
import { measureSlider } from '../slider.ts';
import type { Builds, Table } from '../table.ts';

export default function slider({ today }: Builds): Promise<Table> {
  return visit(join(today, 'site'), async ({ page, peakMemory }) => ({
    ...(await measureSlider(page)),
    note: `Peak memory ${await peakMemory()}.`,
  }));
}
