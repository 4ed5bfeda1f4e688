import { areSameLines } from '../../model/priorityList.ts';
import type { Line } from '../../model/types.ts';
import { range, sum } from '../../model/vectors.ts';
import { meanDemand } from './meanDemand.ts';
import { tuneQuotas } from './quotas.ts';
import { rankedLists } from './ranking.ts';
import { sumOver, type Span, type Spell } from './spells.ts';
import type { Trial, Trials } from './trials.ts';

const MOST_ROUNDS = 4;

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

/**
 * One step of policy iteration: each spell takes the rival that adds most to first order. Changes
 * interact, so if together they add nothing, the more promising half is tried alone, and so on.
 */
async function challenge(
  trials: Trials,
  trial: Trial,
  propose: Propose,
): Promise<Trial | undefined> {
  const rivals = trial.spells.map((spell) => distinct(propose(trial, spell), spell.lines));
  if (rivals.every(({ length }) => length === 0)) return undefined;
  const { rivalGains } = (await trials.run(trial.spells, rivals)).survey;
  let changes = trial.spells
    .map((spell, at) => {
      const gains = rivals[at].map((_, rival) => sumOver(spell, rivalGains, rival));
      const gain = Math.max(0, ...gains);
      // Of rivals that differ by rounding alone, the first is the plainest.
      return { at, gain, lines: rivals[at][gains.findIndex((own) => own >= gain * (1 - 1e-6))] };
    })
    .filter(({ gain }) => gain > 0)
    .sort((a, b) => b.gain - a.gain);
  while (sum(changes.map(({ gain }) => gain)) > trials.threshold(trial) && !trials.clock.isUp()) {
    const spells = [...trial.spells];
    for (const { at, lines } of changes) spells[at] = { ...spells[at], lines };
    const next = await trials.run(spells);
    if (trials.isBetter(next, trial)) return next;
    changes = changes.slice(0, changes.length >> 1);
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

/** Improves each spell's lines, and leaves the spells as they are. */
export async function improve(trials: Trials, start: Trial): Promise<Trial> {
  const rerank: Propose = (trial, spell) => [
    ...rankedFor(trials, trial, spell),
    ...rankedFor(trials, trial, spell, true),
  ];
  const ranked = await climb(trials, start, rerank);
  return climb(trials, await tuneQuotas(trials, ranked), swaps);
}
