import { expect, it } from 'vitest';
import { setRewards, setTransitions, withSpecialFollowing } from '../../model/edits/dynamics.ts';
import { addState } from '../../model/edits/states.ts';
import { BLANK } from '../../model/examples/blank.ts';
import { EXAMPLES } from '../../model/examples/catalogue.ts';
import { nominalOf } from '../../model/scenarios.ts';
import { doubtsAbout } from './doubts.ts';

const doubts = (model) =>
  doubtsAbout(model, nominalOf(model))
    .map((doubt) => doubt.text)
    .join(' ');
const moveFirst = (model) => setTransitions(model, 'regular', [[0.5, 0.5, 0]]);

it('has none about an example, but that the HIV cohort starts too large', async () => {
  for (const { id, load } of EXAMPLES) {
    expect(doubts(await load())).toMatch(
      id === 'hiv-therapy' ? /^No group fits into 400 courses/ : /^$/,
    );
  }
});

it('notices what a first model tends to leave out', () => {
  expect(doubts(addState(BLANK))).toMatch('No people ever reach Group 3');
  expect(doubts(moveFirst(BLANK))).toMatch('Under special care nobody ever leaves Group 1');
  expect(doubts(withSpecialFollowing(BLANK, moveFirst))).toMatch(/^Special care is the same/);
  const worthless = setRewards(setRewards(BLANK, 'regular', [0]), 'special', [0]);
  expect(doubts(worthless)).toMatch('Time in Group 1 is worth nothing');
});
