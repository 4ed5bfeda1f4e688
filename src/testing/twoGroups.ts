/**
 * Two groups of ten, one decision and ten hours: small enough to work out with a pencil. A visit
 * takes an hour, costs £100, and gains `gainA` or `gainB`.
 */
export function twoGroupFile(fields: object = {}): object {
  return {
    format: 'headroom-model',
    version: 2,
    title: 'Two groups',
    states: ['A', 'B'],
    cares: ['Usual care', 'Visits'],
    population: 20,
    initialMix: [1, 1],
    periods: 2,
    units: { reward: 'QALYs', cost: '£' },
    resources: [{ name: 'Hours', capacity: 10, use: { Visits: 1 } }],
    parameters: {
      gainA: { value: 3, distribution: 'uniform', low: 2.5, high: 4 },
      gainB: { value: 2, distribution: 'uniform', low: 1, high: 3.5 },
    },
    estimates: {
      cares: {
        'Usual care': { rewards: { A: 1, B: 1 } },
        Visits: { rewards: { A: '1 + gainA', B: '1 + gainB' }, costs: { A: 100, B: 100 } },
      },
    },
    recipe: { kind: 'noise', noise: 0, count: 200, seed: 1 },
    ...fields,
  };
}
