import type { Settings, Table } from '../table.ts';

type Section = (settings: Settings) => Promise<Table>;

const SECTIONS = import.meta.glob<Section>('./sections/*.ts', { import: 'default' });

declare global {
  interface Window {
    runSection: (name: string, settings: Settings) => Promise<Table>;
    /** Supplied by the driver, which can see the process. */
    peakMemory: () => Promise<string>;
  }
}

window.runSection = async (name, settings) => (await SECTIONS[`./sections/${name}.ts`]())(settings);
