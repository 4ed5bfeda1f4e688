import { areSameLines } from '../../model/priorityList.ts';
import type { Line } from '../../model/types.ts';
import { range, sum } from '../../model/vectors.ts';
import { blended } from './blend.ts';
import { lineKey } from './lines.ts';
import { meanDemand } from './meanDemand.ts';
import { tuneQuotas } from './quotas.ts';
import { rankedLists } from './ranking.ts';
import { sumOver, type Span, type Spell } from './spells.ts';
import type { Trial, Trials } from './trials.ts';

const MOST_RANKINGS = 8;
const MOST_ROUNDS = 4;
/** A step that needs quotas must promise this many times the least that any must. */
const WORTH_QUOTAS = 150;
const PART_STEPS = [1 / 2, 1 / 8, 1 / 32, 1 / 128];

/** Other lines for the spell of this index. */
interface Change {
  at: number;
  lines: Line[];
  gain: number;
}

/** Other lines to try in a spell. */
type Propose = (trial: Trial, spell: Spell) => Line[][];

function rankedFor(
  { problem, lp }: Trials,
  { survey }: Trial,
  span: Span,
  byHeads = false,
): Line[][] {
  return rankedLists(problem, lp, meanDemand(problem, survey, span, byHeads));
}

function distinct(lists: Line[][], known: Line[]): Line[][] {
  return lists.filter(
    (lines, at) => ![known, ...lists.slice(0, at)].some((other) => areSameLines(lines, other)),
  );
}

/** The lines on which a resource runs out most often, each moved one place up and one place down. */
function swaps({ survey }: Trial, spell: Spell): Line[][] {
  const { lines } = spell;
  const chances = lines.map((_, at) => sumOver(spell, survey.margins, at));
  return range(lines.length)
    .filter((at) => chances[at] > 0)
    .sort((a, b) => chances[b] - chances[a])
    .slice(0, 2)
    .flatMap((at) => [at - 1, at])
    .filter((at) => at >= 0 && at + 1 < lines.length && lines[at].state !== lines[at + 1].state)
    .map((at) => lines.with(at, lines[at + 1]).with(at + 1, lines[at]));
}

/** For each spell, the rival that adds most to first order. The most promising come first. */
async function bestChanges(trials: Trials, trial: Trial, propose: Propose): Promise<Change[]> {
  const rivals = trial.spells.map((spell) => distinct(propose(trial, spell), spell.lines));
  if (rivals.every(({ length }) => length === 0)) return [];
  const { rivalGains } = (await trials.run(trial.spells, rivals)).survey;
  return trial.spells
    .map((spell, at) => {
      const gains = rivals[at].map((_, rival) => sumOver(spell, rivalGains, rival));
      const gain = Math.max(0, ...gains);
      // Of rivals that differ by rounding alone, the first is the plainest.
      return { at, gain, lines: rivals[at][gains.findIndex((own) => own >= gain * (1 - 1e-6))] };
    })
    .filter(({ gain }) => gain > 0)
    .sort((a, b) => b.gain - a.gain);
}

/** Changes interact, so after all of them come the more promising half, and so on, and then shorter steps. */
function* attempts(trials: Trials, trial: Trial, changes: Change[]): Generator<Change[]> {
  const promise = (some: Change[]): number => sum(some.map(({ gain }) => gain));
  const least = trials.threshold(trial);
  for (let some = changes; promise(some) > least; some = some.slice(0, some.length >> 1))
    yield some;
  for (const some of changes.length > 1 ? [changes, changes.slice(0, 1)] : [changes]) {
    for (const share of PART_STEPS.filter((part) => part * promise(some) > WORTH_QUOTAS * least)) {
      yield some.map((change) => ({
        ...change,
        lines: blended(trials.problem, trial.survey, trial.spells[change.at], change.lines, share),
      }));
    }
  }
}

/** One step of policy iteration. */
async function challenge(
  trials: Trials,
  trial: Trial,
  propose: Propose,
): Promise<Trial | undefined> {
  for (const changes of attempts(trials, trial, await bestChanges(trials, trial, propose))) {
    if (trials.clock.isUp()) break;
    const spells = [...trial.spells];
    for (const { at, lines } of changes) spells[at] = { ...spells[at], lines };
    const next = await trials.run(spells);
    if (trials.isBetter(next, trial)) return next;
  }
  return undefined;
}

async function climb(trials: Trials, start: Trial, propose: Propose): Promise<Trial> {
  let best = start;
  for (let round = 0; round < MOST_ROUNDS && !trials.clock.isUp(); round++) {
    const next = await challenge(trials, best, propose);
    if (!next) break;
    best = next;
  }
  return best;
}

/**
 * Ranks the lines again and again by their worth under the last ranking, whether or not that gains
 * at once. Screening pays only once there is a line for those it finds, who are not there without it.
 */
async function settle(trials: Trials, start: Trial): Promise<Trial> {
  const orderOf = (spells: Spell[]): string =>
    spells.map(({ lines }) => lines.map(lineKey).join()).join(';');
  const seen = new Set([orderOf(start.spells)]);
  let [best, latest] = [start, start];
  for (let setbacks = 0; seen.size <= MOST_RANKINGS && setbacks < 2 && !trials.clock.isUp();) {
    const spells = latest.spells.map((spell) => {
      const [plain, withQuotas = plain] = rankedFor(trials, latest, spell);
      return { ...spell, lines: withQuotas };
    });
    if (seen.has(orderOf(spells))) break;
    seen.add(orderOf(spells));
    latest = await trials.run(spells);
    if (trials.isBetter(best, latest)) setbacks++;
    else best = latest;
  }
  return best;
}

/** Improves each spell's lines, and leaves the spells as they are. */
export async function improve(trials: Trials, start: Trial): Promise<Trial> {
  const rerank: Propose = (trial, spell) => [
    ...rankedFor(trials, trial, spell),
    ...rankedFor(trials, trial, spell, true),
  ];
  return polish(trials, await climb(trials, await settle(trials, start), rerank));
}

/** Small changes only: quotas, and the order of the lines where a resource runs out. */
export async function polish(trials: Trials, start: Trial): Promise<Trial> {
  return climb(trials, await tuneQuotas(trials, start), swaps);
}
