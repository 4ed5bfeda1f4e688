import { InputError } from '../../../model/inputError.ts';
import { quoted } from '../../../model/place.ts';
import { type CareEstimates, type Value } from '../../../model/types.ts';
import { filled } from '../../../model/vectors.ts';
import { type Moves } from './byAge.ts';
import { allOrNone, asNumber, figureOfMoves, figuresByMove, type FigureLookup } from './figures.ts';
import type { Job } from './job.ts';
import { type StateSpace } from './states.ts';

export function absorbingRewardOf(
  rewards: (Value | undefined)[],
  name: string,
): number | undefined {
  const given = [...new Set(rewards)].filter((reward) => reward !== undefined);
  if (given.length <= 1)
    return given.length === 0 ? undefined : asNumber(given[0], `The reward of ${quoted(name)}`);
  throw new InputError(
    `The reward of ${quoted(name)} is both ${given[0]} and ${given[1]}. The absorbing state has ` +
      'one reward, whatever the care or the scenario.',
  );
}

/** Reads one care in one scenario. `absorbing` collects the absorbing state's rewards. */
export function careReader(
  space: StateSpace,
  figure: FigureLookup,
  absorbing: (Value | undefined)[],
  hasRewards: boolean,
  job: Job,
): (
  moves: Moves,
  care: number,
  scenario: string,
  within: string,
  first?: CareEstimates,
) => CareEstimates {
  const states = space.names.slice(0, -1);
  return (moves, care, scenario, within, first) => {
    const [matrix] = moves.matrices;
    const chances = [...moves.transitions, [...filled(states.length, 0), 1]];
    const [rewards, costs] = (['reward', 'cost'] as const).map((kind) => {
      const given = space.names.map(
        (_, state) =>
          figure(kind, state, care, scenario) ??
          figureOfMoves(kind, matrix.moves[state], chances[state], job),
      );
      const last = given.pop();
      if (kind === 'reward') absorbing.push(last);
      else if (last)
        job.notes.add(
          `The cost of ${quoted(space.names[states.length])} was left out: the absorbing state has none.`,
        );
      const own = first?.[`${kind}s`] ?? [];
      if (given.every((value) => value === undefined)) {
        if (own.some(Boolean))
          job.notes.add(
            `No table gives ${kind}s for ${within}, so they are those of the first care.`,
          );
        else if (kind === 'reward')
          job.notes.add(
            `No table gives rewards${hasRewards ? ' for the first care' : ''}, so they are 0 until you enter them.`,
          );
        return own.length > 0 ? own : kind === 'reward' ? filled(states.length, 0) : [];
      }
      const isSparse = matrix.isInherited;
      const whole = given.map(
        (value, state) =>
          value ?? (space.sinks?.includes(state) ? 0 : isSparse ? own[state] : undefined),
      );
      return allOrNone(whole, (state) => `${kind} for ${quoted(states[state])} in ${within}`) ?? [];
    });
    const [moveRewards, moveCosts] = (['reward', 'cost'] as const).map((kind) =>
      figuresByMove(figure, kind, care, scenario, space),
    );
    return { transitions: moves.transitions, rewards, costs, moveRewards, moveCosts };
  };
}
