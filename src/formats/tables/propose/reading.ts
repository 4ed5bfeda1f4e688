import type { InputError } from '../../../model/inputError.ts';
import { LIMITS } from '../../../model/limits.ts';
import { checkCount } from '../../plain/sizeLimits.ts';
import type { Block } from '../find/block.ts';
import { labelKey, remembered } from '../labels.ts';
import { ageIn, type LifeColumn } from '../lifeTable.ts';
import type { Role } from '../options.ts';
import type { CellPlace } from '../sheet.ts';
import type { Said } from './evidence.ts';

/** One cell of a transition table, with the labels that it stands under. */
export interface Move extends CellPlace {
  from: string;
  to: string;
  /** How many records made this move. The place is then that of the first. */
  count?: number;
  /** Under a column of a matrix that the evidence says is no state. */
  isStray?: boolean;
  /** The columns of this move's own reward and cost, in the same row. */
  rewardColumn?: number;
  costColumn?: number;
}

/** Whose moves these are. Each is empty where the table does not say. */
export interface Owner {
  care: string;
  scenario: string;
  /** The age, or the period, from which they hold. */
  from?: { unit: 'age' | 'period'; value: number };
}

/** The moves of one care in one scenario at one age: one matrix, whatever its layout was. */
export interface MoveTable extends Owner {
  block: Block;
  layout: 'matrix' | 'list' | 'records';
  /** Other words that name its care: its captions, sheet and file. */
  aliases: string[];
  said: Said;
  moves: Move[];
  /** It counts only if the table is used, so that a neighbour cannot spoil an import. */
  fault?: InputError;
}

/** A number that belongs to a state or a scenario, or with `to` is earned or spent on a move. */
export interface Figure extends CellPlace {
  kind: 'reward' | 'cost' | 'finalReward' | 'initial' | 'weight';
  /** Each is empty where the figure holds for all. */
  state: string;
  care: string;
  scenario: string;
  to?: string;
  said?: Said;
}

/** A row of a table of parameters. Its cells are read only if a formula uses it. */
export interface ParameterRow {
  label: string;
  value: CellPlace;
  details: Partial<
    Record<'low' | 'high' | 'interval' | 'sd' | 'distribution' | 'source', CellPlace>
  >;
}

/** What a block is taken to be. Without a role, the evidence is too thin to say. */
export interface Reading {
  block: Block;
  role?: Role;
  tables?: MoveTable[];
  figures?: Figure[];
  parameters?: ParameterRow[];
  life?: LifeColumn[];
  /** Liberties taken, to be told if the block is used. */
  notes?: string[];
  /** Asked if the block could matter. */
  doubt?: { question: string; mayBe: 'moves' | 'figures' | 'the only rewards' | 'a life table' };
}

/** The age in a caption or heading such as "Age 60–69" or "75+". */
export function ageSaidBy(label: string): number | undefined {
  const said = /\bage[ds]?(?: group| band)?[\s:_=]*([<≥>=\s]*\d.*)/i.exec(label)?.[1];
  return ageIn(said ?? (/^\d{2}\s*(\+|[-–]\s*\d{2,3})( years)?$/.test(label) ? label : undefined));
}

/** Sorts moves into one table per owner. */
export class TableCollector {
  readonly #tables = new Map<string, MoveTable>();
  readonly #scenarios = new Set<string>();
  readonly #keyOf = remembered(labelKey);
  readonly #ageOf = remembered(ageSaidBy);
  readonly #shared: Pick<MoveTable, 'block' | 'layout'>;
  #fault: InputError | undefined;

  constructor(block: Block, layout: MoveTable['layout']) {
    this.#shared = { block, layout };
  }

  add(given: Owner, said: Said, move: Move): void {
    const age = given.from ? undefined : this.#ageOf(given.care);
    const owner: Owner =
      age === undefined ? given : { ...given, care: '', from: { unit: 'age', value: age } };
    const scenario = this.#keyOf(owner.scenario);
    const key = `${this.#keyOf(owner.care)}\0${scenario}\0${owner.from?.value}`;
    let table = this.#tables.get(key);
    if (!table) {
      const { source } = this.#shared.block.sheet;
      checkCount(source, this.#scenarios.add(scenario).size, LIMITS.scenarios, 'scenarios');
      table = { ...this.#shared, ...owner, said, aliases: [], moves: [] };
      this.#tables.set(key, table);
    }
    table.moves.push(move);
  }

  /** Keeps the first fault. */
  refuse(fault: InputError): void {
    this.#fault ??= fault;
  }

  tables(): MoveTable[] {
    return [...this.#tables.values()].map((table) => ({ ...table, fault: this.#fault }));
  }
}
