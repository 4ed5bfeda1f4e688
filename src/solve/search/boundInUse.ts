import { range } from '../../model/vectors.ts';
import type { Rounding } from './rounding.ts';
import { Valuation, type Patch } from './valuation.ts';

/** A period's gains depend on the next one's worths too. */
function changedBy(patch: Patch | undefined): number[] {
  return patch ? range(patch.end).slice(patch.first - 1) : [];
}

/** The valuation that holds everywhere, or that with a region's patch over it. */
export class BoundInUse {
  rounding: Rounding;
  #local: Valuation | undefined;
  #patch: Patch | undefined;
  #everywhere: Rounding;

  constructor(everywhere: Rounding) {
    this.rounding = this.#everywhere = everywhere;
  }

  /** Returns nothing if all stays as it is, and else the periods that have `changed`, if only some have. */
  turnTo(everywhere: Rounding, patch: Patch | undefined): { changed?: number[] } | undefined {
    const isSameBase = everywhere === this.#everywhere;
    if (isSameBase && patch === this.#patch) return undefined;
    const before = isSameBase ? this.#patch : undefined;
    [this.#everywhere, this.#patch] = [everywhere, patch];
    if (!patch) {
      this.rounding = everywhere;
      return {};
    }
    const local = (this.#local ??= new Valuation(everywhere.valuation.space));
    local.copy(everywhere.valuation, patch, before);
    const changed = [...new Set([before, patch].flatMap(changedBy))];
    this.rounding = (before ? this.rounding : everywhere).updated(local, changed);
    return { changed: before && changed };
  }
}
