import { filled, sum } from '../../model/vectors.ts';
import { runErrand } from '../slices.ts';
import type { Crew } from './crew.ts';
import { ROOT, sliceNodes } from './nodes.ts';
import type { Division, Region } from './region.ts';
import type { Errand } from './searcher.ts';

/** The tree is divided until no part has a larger share of the work, and siblings go together up to half of it. */
const LARGE_SHARE = 0.02;
const MOST_DIVISIONS = 120;
/** Of the difference between two siblings' scores, about this much lasts down their subtrees. */
const LASTING_SHARE = { belowRoot: 0.3, further: 0.6 };
/** As the target falls, a small part grows faster than a large one. */
const GROWTH_POWER = 0.7;
const GOLDEN_RATIO = 0.618034;

/** Together the parts hold every plan that may be better than the incumbent. They last from pass to pass. */
export interface Part {
  region: Region;
  /** No plan in it is worth more than this, or than the incumbent. */
  bound: number;
  /** The nodes that its last search took, or would have. */
  work: number;
}

export function wholeTree(): Part[] {
  return [{ region: { nodes: ROOT }, bound: Infinity, work: 1 }];
}

/** Each one's expected share of the next pass. */
export function sharesOf(parts: Part[]): number[] {
  const sizes = parts.map(({ work }) => (work + 1) ** GROWTH_POWER);
  const total = sum(sizes);
  return sizes.map((size) => size / total);
}

/** Any start of this order holds large and small parts alike, so its pace tells that of the whole. */
export function inFairOrder(parts: Part[]): Part[] {
  return parts
    .toSorted((a, b) => b.work - a.work)
    .map((part, rank) => ({ part, turn: (rank * GOLDEN_RATIO) % 1 }))
    .sort((a, b) => a.turn - b.turn)
    .map(({ part }) => part);
}

/** Neighbouring nodes of a region as parts with up to `most` work, unless one has more alone. */
function grouped(region: Region, works: number[], bound: number, most: number): Part[] {
  const parts: Part[] = [];
  for (let first = 0, end = 1; first < works.length; first = end++) {
    let work = works[first];
    while (end < works.length && work + works[end] <= most) work += works[end++];
    parts.push({ region: { ...region, nodes: sliceNodes(region.nodes, first, end) }, bound, work });
  }
  return parts;
}

function worksOf({ region, scores }: Division, work: number, rate: number): number[] {
  const lasting = LASTING_SHARE[region.nodes.depth === 1 ? 'belowRoot' : 'further'] * rate;
  const weights = scores.map((score) => Math.exp(lasting * (score - scores[scores.length - 1])));
  const total = sum(weights);
  return weights.map((weight) => (work * weight) / total);
}

/** Replaces the large parts by their children's. `rate` is as in `Pace`. */
export async function divide(crew: Crew, whole: Part[], rate: number): Promise<Part[]> {
  const { problem, searchers, standing, clock } = crew;
  const most = LARGE_SHARE * sum(whole.map(({ work }) => work));
  const isLarge = ({ work, region }: Part): boolean =>
    work > most && region.nodes.depth < problem.decisionCount - 1;
  let [parts, left] = [whole, MOST_DIVISIONS];

  async function piecesOf(part: Part, worker: number): Promise<Part[]> {
    const { region, bound, work } = part;
    const { count } = region.nodes;
    if (count > 1) return grouped(region, filled(count, work / count), bound, most / 2);
    const order: Errand = { kind: 'divide', region, incumbent: standing.plan };
    const advance = (errand?: Errand) => searchers[worker]('advance', errand);
    const division = (await runErrand(advance, order, clock.isUp))?.division;
    return division
      ? grouped(division.region, worksOf(division, work, rate), bound, most / 2)
      : [part];
  }

  while (!clock.isUp()) {
    const large = parts.filter(isLarge).slice(0, left);
    if (large.length === 0) break;
    left -= large.length;
    const pieces = new Map<Part, Part[]>();
    await Promise.all(
      searchers.map(async (_, worker) => {
        for (let part; (part = large.pop());) pieces.set(part, await piecesOf(part, worker));
      }),
    );
    parts = parts.flatMap((part) => pieces.get(part) ?? part);
  }
  return parts;
}
