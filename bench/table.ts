/** The first release, which every comparison runs beside today's code. */
export const RELEASE = '45f9df6';

/** Two folders, each with a built `site` and `cli/headroom.js`. */
export interface Builds {
  today: string;
  released: string;
}

/** What one section of the benchmark found. Every answer in it has been checked. */
export interface Table {
  columns: string[];
  rows: string[][];
  note?: string;
}

export interface Settings {
  /** Adds the slowest rows. */
  all: boolean;
  /** A pattern for the names of the rows to run, in the sections that have many. */
  only: string;
}

export function markdown({ columns, rows, note }: Table): string {
  const lines = [columns, columns.map((_, at) => (at === 0 ? '---' : '--:')), ...rows];
  const table = lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
  return note ? `${table}\n\n${note}` : table;
}

export function duration(seconds: number): string {
  if (seconds >= 1) return `${seconds.toFixed(1)} s`;
  return `${(1000 * seconds).toFixed(seconds < 0.01 ? 1 : 0)} ms`;
}

export function percent(fraction: number): string {
  return `${(100 * Math.max(0, fraction)).toFixed(2)}%`;
}

export function times(ratio: number): string {
  return `${ratio < 20 ? ratio.toFixed(2) : Math.round(ratio).toLocaleString('en-US')}×`;
}

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}
