import type { Settings, Table } from '../table.ts';
import { analyses } from './analyses.ts';
import { againstHighs, gridProofs, hardModels, twoWorkers } from './best.ts';
import { padpPaths, padpScaling } from './padp.ts';

const SECTIONS = {
  padp: padpPaths,
  scaling: padpScaling,
  grid: gridProofs,
  workers: twoWorkers,
  highs: againstHighs,
  hard: hardModels,
  analyses,
};

export type PageSection = keyof typeof SECTIONS;

declare global {
  interface Window {
    runSection: (name: PageSection, settings: Settings) => Promise<Table>;
    /** Supplied by the driver, which can see the process. */
    peakMemory: () => Promise<string>;
  }
}

window.runSection = (name, settings) => SECTIONS[name](settings);
