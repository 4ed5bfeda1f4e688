import { LIMITS } from '../../../model/limits.ts';
import { formatCount } from '../../numbers/display.ts';
import { checkCount } from '../../plain/sizeLimits.ts';
import { careOf } from '../careWords.ts';
import { type Block } from '../find/block.ts';
import { headingsIn } from '../headings.ts';
import { bareKey, remembered } from '../labels.ts';
import { isDash, isMissing, textOf } from '../sheet.ts';
import { durationText } from '../units.ts';
import { TableCollector, type Move, type Reading } from './reading.ts';
import { usualGap } from './visitTimes.ts';

const SAMPLE_ROWS = 500;

/** Counts moves by care. Nothing about a person is kept. */
export class Tally {
  readonly #block: Block;
  readonly #moves = new Map<string, Map<number, Move & { count: number }>>();
  readonly #states = new Map<string, number>();
  /** A state's number, from 1, or 0 where it is not known. */
  readonly #keyOf = remembered((label) => {
    if (!label || isMissing(label) || isDash(label) || /^(missing|unknown|\?)$/i.test(label))
      return 0;
    const key = bareKey(label);
    if (!this.#states.has(key)) this.#states.set(key, this.#states.size + 1);
    checkCount(this.#block.sheet.source, this.#states.size - 1, LIMITS.states, 'states');
    return this.#states.get(key) ?? 0;
  });
  /** How often each gap between visits occurs. */
  readonly #gaps = new Map<number, number>();
  #unknown = 0;

  constructor(block: Block) {
    this.#block = block;
  }

  isSame(a: string, b: string): boolean {
    return this.#keyOf(a) === this.#keyOf(b);
  }

  add(care: string, from: string, to: string, row: number, column: number, gap?: number): void {
    const [origin, destination] = [this.#keyOf(from), this.#keyOf(to)];
    if (!origin || !destination) {
      this.#unknown++;
      return;
    }
    const moves = this.#moves.get(care) ?? new Map<number, Move & { count: number }>();
    const key = origin * (LIMITS.states + 2) + destination;
    const move = moves.get(key);
    if (move) move.count++;
    else
      this.#moves.set(
        care,
        moves.set(key, { sheet: this.#block.sheet, row, column, from, to, count: 1 }),
      );
    if (gap !== undefined) this.#gaps.set(gap, (this.#gaps.get(gap) ?? 0) + 1);
  }

  reading(unit?: number, areDates = false, remarks: string[] = []): Reading {
    const block = this.#block;
    const { source } = block.sheet;
    const usual = this.#gaps.size > 0 ? usualGap(this.#gaps, areDates) : undefined;
    const years = usual && unit && usual.gap * unit;
    const collector = new TableCollector(block, 'records');
    let total = 0;
    for (const [care, moves] of this.#moves) {
      for (const move of moves.values()) {
        collector.add({ care, scenario: '' }, { kind: 'counts', years }, move);
        total += move.count;
      }
    }
    if (total === 0) return { block };
    const apart = years ? `, usually ${durationText(years)} apart` : '';
    const notes = [
      `${source}: ${formatCount(total, 'move')} between visits ${total === 1 ? 'was' : 'were'} counted${apart}. Only the counts enter the model.`,
    ];
    if (usual?.uneven) {
      notes.push(
        `${source}: the gaps between visits are uneven. ${formatCount(usual.uneven, 'gap')} far from the usual one counted as one step all the same.`,
      );
    }
    if (this.#unknown > 0)
      notes.push(
        `${source}: ${formatCount(this.#unknown, 'pair')} of visits lacked a state, and did not count.`,
      );
    return { block, role: 'visits', tables: collector.tables(), notes: [...notes, ...remarks] };
  }
}

/** The column that names each record's care: by its heading, or else by what it holds. */
export function careColumnOf({ sheet, rows, columns, labels }: Block, taken: number[]): number {
  const headed = headingsIn(labels).findIndex(
    (heading, at) => heading === 'action' && columns.includes(at),
  );
  if (headed >= 0) return headed;
  const step = Math.ceil(rows.length / SAMPLE_ROWS);
  const sample = rows.filter((_, at) => at % step === 0);
  const namesCares = (column: number): boolean => {
    const values = [...new Set(sample.map((row) => textOf(sheet.rows[row][column])))];
    return (
      values.length > 1 &&
      values.length <= 8 &&
      (/^(group|programme|program|intervention|cohort)$/i.test(labels[column]) ||
        values.some(
          (value) => /^(usual|standard|control|intervention)/i.test(value) && careOf(value),
        ))
    );
  };
  return columns.find((column) => !taken.includes(column) && namesCares(column)) ?? -1;
}
