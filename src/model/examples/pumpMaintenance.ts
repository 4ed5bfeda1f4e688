import { parseModel } from '../parseModel.ts';
import { withRemainder } from '../edits/rows.ts';
import { tidy } from '../edits/lists.ts';
import type { Model } from '../types.ts';

/** Thousands of cubic metres a month. A service stops the pump for a while. */
const OUTPUT = { regular: [10, 9, 7, 4], special: [9.5, 8.5, 6.3, 3] };

/** Monthly chances, with scrapping last. Staying is the remainder. */
const MOVES = {
  regular: [
    [0, 0.12, 0.01, 0, 0],
    [0, 0, 0.16, 0.02, 0.005],
    [0, 0, 0, 0.2, 0.02],
    [0, 0, 0, 0, 0.15],
  ],
  special: [
    [0, 0.03, 0, 0, 0],
    [0.3, 0, 0.04, 0, 0],
    [0.05, 0.3, 0, 0.05, 0.005],
    [0, 0.05, 0.3, 0, 0.05],
  ],
};

function scenario(name: string, weight: number, wear: number): object {
  const effects = (care: keyof typeof MOVES): object => ({
    transitions: MOVES[care].map((row, state) =>
      withRemainder(
        row.map((chance, to) => (to > state ? tidy(chance * wear) : chance)),
        state,
      ),
    ),
    rewards: OUTPUT[care],
  });
  // A pump that is left in good order goes on pumping after the plan ends.
  const finalRewards = [60, 48, 30, 12];
  return { name, weight, regular: effects('regular'), special: effects('special'), finalRewards };
}

const MODEL = parseModel({
  format: 'headroom-model',
  version: 1,
  title: 'Pump maintenance',
  states: ['As new', 'Worn', 'Leaking', 'Failing'],
  absorbingState: 'Scrapped',
  population: 200,
  initialMix: [80, 60, 40, 20],
  periods: 13,
  capacity: [300, 300, 300, 300, 300, 160, 160, 160, 300, 300, 300, 300],
  resourceUse: [1, 2, 4, 7],
  scenarios: [
    scenario('Clean water', 1, 0.7),
    scenario('Usual silt', 2, 1),
    scenario('Heavy silt', 1, 1.5),
  ],
  units: { reward: 'megalitres', period: 'month', people: 'pumps', capacity: 'crew hours' },
  priority: ['Failing', 'Leaking', 'Worn', 'As new'],
  notes:
    'A water company runs 200 pumps. A monthly service slows wear and ' +
    'reverses some of it. The crew has 300 hours a month, but only 160 in summer, and a failing ' +
    'pump takes seven times as long as a new one. Nobody knows how much silt the year will bring.',
  source: 'All numbers are invented and illustrative.',
  question: 'Is it better to fix the worst pumps first, or to keep the good ones good?',
});

export const PUMP_MAINTENANCE: Model = {
  ...MODEL,
  cares: ['No servicing', 'Monthly servicing'],
  planKind: 'list',
};
