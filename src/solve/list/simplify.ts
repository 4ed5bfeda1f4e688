import type { Line } from '../../model/types.ts';
import { sum } from '../../model/vectors.ts';
import { tieTolerance } from '../tolerance.ts';
import { evenlyPicked } from './effort.ts';
import { improve } from './improve.ts';
import { hasQuotas } from './quotas.ts';
import { withoutRepeats } from './lines.ts';
import { listOf, finestSpans, spellsOf, sumOver, type Span, type Spell } from './spells.ts';
import type { Trial, Trials } from './trials.ts';

/** Of the gain: the most that a plan gives up to be easier to remember. */
const SHARE_GIVEN_UP = 0.003;
/** Of that: what a plan must have in hand until its quotas are whole numbers. */
const KEPT_FOR_ROUNDING = 0.25;
/** How many of the best plan's lists are tried in all of its periods. */
const MOST_CANDIDATES = 12;
/** The numbers of spells to try. */
const SPELL_COUNTS = [2, 3, 4, 5, 6, 8, 11, 16, 24, 48];
/** Spells are improved before they are judged, which can win back this many allowances. */
const HOPE = 4;

/** How much of the best plan's value a simpler one may give up. */
interface Allowance {
  amount: number;
  floor: number;
  admits: (trial: Trial) => boolean;
}

export function allowanceFor(
  { baseline }: Trials,
  { survey: { value, overrun } }: Trial,
): Allowance {
  const amount = SHARE_GIVEN_UP * Math.max(0, value - baseline) + tieTolerance(value) / 100;
  const floor = value - amount;
  const admits = ({ survey, spells }: Trial): boolean => {
    const isRound = spells.every(({ lines }) =>
      lines.every(({ most = 0 }) => Number.isInteger(most)),
    );
    return (
      survey.overrun <= overrun &&
      survey.value >= floor + (isRound ? 0 : KEPT_FOR_ROUNDING * amount)
    );
  };
  return { amount, floor, admits };
}

interface Division {
  gain: number;
  spells: Spell[];
}

/** For 1, 2, … spells: the best way to hand out the candidates, by dynamic programming. */
function* divisions(spans: Span[], candidates: Line[][], gains: number[][]): Generator<Division> {
  interface Path {
    gain: number;
    candidate: number;
    first: number;
    before?: Path;
  }
  /** By span: the best path that ends with it, in one spell fewer. */
  let fewer: Path[] = [];
  for (;;) {
    let open = candidates.map((_, candidate): Path => ({ gain: 0, candidate, first: 0 }));
    fewer = spans.map(({ first }, at) => {
      const before = fewer[at - 1];
      open = open.map((path) => {
        const chosen =
          before && before.gain > path.gain ? { ...path, gain: before.gain, first, before } : path;
        return { ...chosen, gain: chosen.gain + gains[at][path.candidate] };
      });
      return open.reduce((best, path) => (path.gain > best.gain ? path : best));
    });
    const spells: Spell[] = [];
    for (let path: Path | undefined = fewer.at(-1); path; path = path.before) {
      const end = spells[0]?.first ?? spans[spans.length - 1].end;
      spells.unshift({ first: path.first, end, lines: candidates[path.candidate] });
    }
    yield { gain: fewer[spans.length - 1].gain, spells };
  }
}

/** The plan with the fewest changes of list that the allowance admits. `steady` has none. */
export async function withFewChanges(
  trials: Trials,
  best: Trial,
  steady: Trial,
  allowance: Allowance,
): Promise<Trial> {
  if (allowance.admits(steady)) return steady;
  const own = spellsOf(listOf(best.spells));
  const candidates = [steady.spells[0], ...evenlyPicked(own, MOST_CANDIDATES)].map(
    ({ lines }) => lines,
  );
  const { rivalGains } = (
    await trials.run(
      own,
      own.map(() => candidates),
    )
  ).survey;
  const spans = finestSpans(trials.problem);
  const gains = spans.map((span) => candidates.map((_, at) => sumOver(span, rivalGains, at)));
  let [count, tried] = [0, 1];
  for (const { gain, spells } of divisions(spans, candidates, gains)) {
    if (++count >= own.length || count > Math.max(...SPELL_COUNTS) || trials.clock.isUp()) break;
    if (!SPELL_COUNTS.includes(count) || spells.length <= tried || gain < -HOPE * allowance.amount)
      continue;
    tried = spells.length;
    const trial = await improve(trials, await trials.run(spells));
    if (allowance.admits(trial)) return trials.run(spellsOf(listOf(trial.spells)));
  }
  return trials.run(own);
}

/** The lines without each quota in turn: lifted, and dropped with its line. */
function withOneQuotaFewer(lines: Line[]): Line[][] {
  return lines.flatMap(({ most, ...open }, at) =>
    most === undefined ? [] : [withoutRepeats(lines.with(at, open)), lines.toSpliced(at, 1)],
  );
}

/** Takes out the quotas that matter least, for as long as the allowance admits it. */
export async function withFewQuotas(
  trials: Trials,
  start: Trial,
  allowance: Allowance,
): Promise<Trial> {
  let trial = start;
  while (hasQuotas(trial.spells) && !trials.clock.isUp()) {
    const rivals = trial.spells.map(({ lines }) => withOneQuotaFewer(lines));
    const { rivalGains, value } = (await trials.run(trial.spells, rivals)).survey;
    const losses: number[] = [];
    const spells = [...trial.spells];
    const cuts = trial.spells
      .flatMap((spell, at) =>
        rivals[at].map((lines, rival) => ({ at, lines, loss: -sumOver(spell, rivalGains, rival) })),
      )
      .sort((a, b) => a.loss - b.loss);
    for (const { at, lines, loss } of cuts) {
      if (spells[at] !== trial.spells[at] || value - sum(losses) - loss < allowance.floor) continue;
      spells[at] = { ...spells[at], lines };
      losses.push(loss);
    }
    if (losses.length === 0) break;
    const next = await trials.run(spells);
    if (!allowance.admits(next)) break;
    trial = next;
  }
  return trial;
}

/** Quotas that people can remember: the roundest that the allowance admits. */
export async function withRoundQuotas(
  trials: Trials,
  trial: Trial,
  allowance: Allowance,
): Promise<Trial> {
  if (!hasQuotas(trial.spells)) return trial;
  const roundings = [
    (most: number) => Number(Math.round(most).toPrecision(2)),
    (most: number) => 5 * Math.round(most / 5),
    Math.round,
    Math.floor,
    (most: number) => Number(most.toPrecision(4)),
  ];
  for (const round of roundings) {
    const spells = trial.spells.map((spell) => ({
      ...spell,
      lines: spell.lines
        .map((line) => (line.most === undefined ? line : { ...line, most: round(line.most) }))
        .filter(({ most }) => most !== 0),
    }));
    const rounded = await trials.run(spells);
    if (allowance.admits(rounded)) return rounded;
  }
  return trial;
}
