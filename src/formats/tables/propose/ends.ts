import { labelReader, type Block } from '../find/block.ts';
import { textOf } from '../sheet.ts';

/** How a list gives the two ends of each move. */
export interface Ends {
  columns: number[];
  /** Reads from the first row down. Undefined skips a row. */
  reader(): (row: number) => [from: string, to: string] | undefined;
}

export function endsInColumns({ sheet }: Block, [from, to]: number[]): Ends {
  return {
    columns: [from, to],
    reader() {
      const readFrom = labelReader(from);
      return (row) => [readFrom(sheet.rows[row]), textOf(sheet.rows[row][to])];
    },
  };
}
