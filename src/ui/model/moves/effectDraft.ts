import { evidenceOf } from '../../../model/edits/ageing.ts';
import {
  effectsOf,
  moveKind,
  type EffectEdit,
  type MoveKind,
} from '../../../model/edits/effects.ts';
import { isUncertain } from '../../../model/edits/parameters.ts';
import type { Move } from '../../../model/edits/places.ts';
import { findParameter } from '../../../model/edits/usage.ts';
import type { Model } from '../../../model/types.ts';
import { inSentence } from '../../../wording/cares.ts';
import { isMove } from './useMoveSearch.tsx';

/** One ratio in the dialog. The first three are for getting worse, leaving and getting better. */
export interface Ratio extends EffectEdit {
  label: string;
  /** What the list of moves calls it. */
  short: string;
}

const KINDS: MoveKind[] = ['worse', 'absorbed', 'better'];

export function isActive({ evidence }: Ratio): boolean {
  return evidence.value !== 1 || isUncertain(evidence);
}

export function anotherRatio(ratios: readonly Ratio[]): Ratio {
  const label = `Ratio ${ratios.length + 1}`;
  const { measure } = ratios[0];
  return {
    label,
    short: label,
    subject: 'chosen moves',
    measure,
    evidence: { value: 1 },
    moves: [],
  };
}

/** The care's effects, each under the heading that suits it. `worth` ranks the states. */
export function draftRatios(model: Model, care: number, moves: Move[], worth: number[]): Ratio[] {
  const effects = effectsOf(model, care);
  const usual = model.cares.flatMap((_, other) => effectsOf(model, other))[0]?.measure;
  const leaving = model.absorbingState;
  const ratios = [
    { label: 'Risk of getting worse', short: 'Worse', subject: 'getting worse' },
    { label: `Risk of ${leaving}`, short: leaving, subject: inSentence(leaving) },
    { label: 'Chance of getting better', short: 'Better', subject: 'getting better' },
  ].map((words, at): Ratio => ({
    ...words,
    measure: usual ?? 'relative risk',
    evidence: { value: 1 },
    moves: moves.filter(
      (move) =>
        moveKind(worth, move) === KINDS[at] && !effects.some((own) => own.moves.some(isMove(move))),
    ),
  }));
  for (const { ratio, ...effect } of effects) {
    const home = KINDS.indexOf(moveKind(worth, effect.moves[0]));
    const at =
      ratios[home].name || isActive(ratios[home]) ? ratios.push(anotherRatio(ratios)) - 1 : home;
    const evidence = evidenceOf(model, ratio);
    ratios[at] = { ...ratios[at], ...effect, evidence, name: findParameter(model, ratio)?.name };
  }
  return ratios;
}

/** Puts the move under the ratio at this index, or under none. */
export function withMoveUnder(ratios: readonly Ratio[], move: Move, index: number): Ratio[] {
  return ratios.map((ratio, at) => {
    const others = ratio.moves.filter((other) => !isMove(move)(other));
    return { ...ratio, moves: at === index ? [...others, move] : others };
  });
}

/** Sorts the moves into worse and better afresh. */
export function reranked(ratios: readonly Ratio[], worth: number[]): Ratio[] {
  const moves = ratios.slice(0, KINDS.length).flatMap((ratio) => ratio.moves);
  return ratios.map((ratio, at) =>
    KINDS[at]
      ? { ...ratio, moves: moves.filter((move) => moveKind(worth, move) === KINDS[at]) }
      : ratio,
  );
}
