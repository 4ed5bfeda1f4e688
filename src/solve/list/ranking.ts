import { createCells } from '../../model/flow.ts';
import type { Problem } from '../../model/problem.ts';
import type { Line } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import type { Demand, PeriodLp } from '../ceiling/periodLp.ts';
import { withoutRepeats } from './lines.ts';

/** A resource to spare costs this little, so that lines still have an order when numbers run high. */
const TOKEN_PRICE = 1e-7;
/** Less than this share of a group is rounding. */
const NOBODY = 1e-7;

/** One group's move to a better care. */
interface Step {
  line: Line;
  gain: number;
  /** Its gain over the price of what it takes. */
  rank: number;
  /** The share of the group that takes it in the period's LP, and the share that could. */
  share: number;
  waiting: number;
}

/** By cell: the price of what one person takes. */
function chargesAt(problem: Problem, prices: Float64Array, { capacity }: Demand): Float64Array {
  const charges = createCells(problem);
  const rent =
    prices.reduce((total, price, resource) => total + price * capacity[resource], 0) || 1;
  problem.use.forEach((amounts, resource) => {
    const price = prices[resource] || (TOKEN_PRICE * rent) / (capacity[resource] || 1);
    for (let cell = 0; cell < charges.length; cell++) charges[cell] += price * amounts[cell];
  });
  return charges;
}

/** One group's choices, each by care. */
interface Group {
  state: number;
  cares: number[];
  worth: number[];
  charge: number[];
  shares: number[];
  /** By resource: what moving one person takes. */
  extra: (from: number, to: number) => number[];
}

function stepOf(group: Group, from: number, care: number, share = 0, waiting = 1): Step {
  const { state, cares, worth, charge } = group;
  const gain = worth[care] - worth[from];
  const price = charge[care] - charge[from];
  return {
    line: from === cares[0] ? { state, care } : { state, care, from },
    gain,
    rank: price > 0 ? gain / price : Infinity,
    share,
    waiting,
  };
}

/**
 * Where a ladder starts. A care that the rules force can overrun, so if they allow one that takes
 * less of everything, the group first steps down to it, and then back up as far as there is room.
 */
function baseOf({ cares, worth, charge, extra }: Group): number {
  const [start] = cares;
  const net = (care: number): number => worth[care] - charge[care];
  const cheaper = cares.filter((care) => charge[care] <= charge[start]);
  const best = cheaper.reduce((most, care) => (net(care) > net(most) ? care : most), start);
  const isLighter = (care: number, than: number): boolean =>
    charge[care] < charge[than] && extra(than, care).every((amount) => amount <= 0);
  return cheaper.reduce((least, care) => (isLighter(care, least) ? care : least), best);
}

/** From the starting care, on to the care that adds most for its price, for as long as one adds. */
function ladderOf(group: Group): number[] {
  const { cares, worth, charge } = group;
  const [start, base] = [cares[0], baseOf(group)];
  const ladder = base === start ? [start] : [start, base];
  for (let from = base; ;) {
    let [next, bestRate] = [from, 0];
    for (const care of cares) {
      const rate = (worth[care] - worth[from]) / (charge[care] - charge[from]);
      if (worth[care] > worth[from] && rate > bestRate) [next, bestRate] = [care, rate];
    }
    if (next === from) return ladder;
    ladder.push((from = next));
  }
}

/** Steps for when the next rung lacks a resource that another care does without. */
function detoursOf(group: Group, ladder: number[]): Step[] {
  const { cares, worth, extra } = group;
  return ladder.slice(1).flatMap((next, rung) => {
    const from = ladder[rung];
    const needs = extra(from, next);
    const avoidsOne = (care: number): boolean =>
      extra(from, care).some((amount, at) => amount <= 0 && needs[at] > 0);
    return cares
      .filter((care) => care !== next && worth[care] > worth[from] && avoidsOne(care))
      .map((care) => stepOf(group, from, care));
  });
}

function stepsOf(group: Group): Step[] {
  const { cares, shares, extra } = group;
  const ladder = ladderOf(group);
  const reaching = (rung: number): number =>
    ladder.slice(rung).reduce((total, care) => total + shares[care], 0);
  const rungs = ladder
    .slice(1)
    .map((care, rung) =>
      stepOf(group, ladder[rung], care, reaching(rung + 1), rung === 0 ? 1 : reaching(rung)),
    );
  const detours = detoursOf(group, ladder);
  const isOffLadder = cares.some((care) => shares[care] > NOBODY && !ladder.includes(care));
  // A rung that gives some resource back may be out of reach from the rung below it.
  const givesBack = rungs.some(
    ({ share }, rung) =>
      rung > 0 &&
      share > NOBODY &&
      extra(ladder[rung], ladder[rung + 1]).some((amount) => amount < 0),
  );
  if (!isOffLadder && !givesBack) return [...rungs, ...detours];

  let waiting = 1;
  let rank = Infinity;
  const direct = cares
    .filter((care) => care !== cares[0] && shares[care] > NOBODY)
    .sort((a, b) => group.worth[b] - group.worth[a])
    .map((care) => {
      const step = stepOf(group, cares[0], care, shares[care], waiting);
      waiting -= shares[care];
      return { ...step, rank: (rank = Math.min(rank, step.rank)) };
    });
  return [...direct, ...rungs.map((step) => ({ ...step, share: 0 })), ...detours];
}

function groupOf(
  problem: Problem,
  demand: Demand,
  charges: Float64Array,
  shares: Float64Array,
  state: number,
): Group {
  const { stateCount, careCount, use } = problem;
  const all = range(careCount);
  const own = (cells: Float64Array): number[] =>
    all.map((care) => cells[care * stateCount + state]);
  return {
    state,
    cares: all.filter((care) => (demand.allowed[state] >> care) & 1),
    worth: own(demand.worth),
    charge: own(charges),
    shares: own(shares),
    extra: (from, to) =>
      use.map((cells) => cells[to * stateCount + state] - cells[from * stateCount + state]),
  };
}

function rankedSteps(
  problem: Problem,
  demand: Demand,
  prices: Float64Array,
  shares: Float64Array,
): Step[] {
  const charges = chargesAt(problem, prices, demand);
  return range(problem.stateCount)
    .flatMap((state) => stepsOf(groupOf(problem, demand, charges, shares, state)))
    .sort((a, b) => (a.rank === b.rank ? 0 : b.rank - a.rank));
}

function linesOf(steps: Step[]): Line[] {
  return withoutRepeats(steps.filter(({ rank }) => rank > 0).map(({ line }) => line));
}

/**
 * Lists for a typical period. The first has every step that gains, in order of gain for its price.
 * The others reach `shares` by quotas, and differ in the line that takes what is left. In the last
 * none does.
 */
export function listsFollowing(
  problem: Problem,
  demand: Demand,
  prices: Float64Array,
  shares: Float64Array,
): Line[][] {
  const steps = rankedSteps(problem, demand, prices, shares);
  const plain = linesOf(steps);
  const taken = steps.filter(({ share, line }) => share > NOBODY && demand.people[line.state] > 0);
  const partial = taken.filter(({ share, waiting }) => share < waiting - NOBODY);
  const capped = ({ line, share }: Step): Line => ({
    ...line,
    most: share * demand.people[line.state],
  });
  const whole = steps.filter((step) => step.share > NOBODY && !partial.includes(step));
  // A step that serves all of a partial step's people, or all that it leaves, waits for it.
  const follows = (step: Step): boolean =>
    step.waiting < 1 - NOBODY && partial.some(({ line }) => line.state === step.line.state);
  const lead = whole.filter((step) => !follows(step)).map(({ line }) => line);
  const tail = whole.filter(follows).map(({ line }) => line);
  // Those who gain most each should come first, so the line that waits is that of those who gain least.
  const withQuotas = partial
    .toSorted((a, b) => a.gain - b.gain)
    .slice(0, problem.resourceCount)
    .map((open) =>
      withoutRepeats([
        ...lead,
        ...partial.filter((step) => step !== open).map(capped),
        open.line,
        ...tail,
        ...plain,
      ]),
    );
  const allCapped = withoutRepeats([...lead, ...partial.map(capped), ...tail, ...plain]);
  return [plain, ...withQuotas, allCapped];
}

/** With several resources, order alone lets one run out while another idles, so quotas follow the LP. */
export function rankedLists(problem: Problem, lp: PeriodLp, demand: Demand): Line[][] {
  lp.solve(demand);
  if (problem.resourceCount < 2)
    return [linesOf(rankedSteps(problem, demand, lp.prices, createCells(problem)))];
  return listsFollowing(problem, demand, lp.prices, lp.sharesInto(createCells(problem)));
}
