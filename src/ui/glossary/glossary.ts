export interface GlossaryEntry {
  term: string;
  /** The same thing in the paper's or a textbook's words. */
  alias?: string;
  meaning: string;
  /** The lesson that teaches it. */
  lesson?: string;
}

/** The keys appear in links, so they never change. */
export const GLOSSARY = {
  'absorbing-state': {
    term: 'Absorbing state',
    meaning: 'A state that nobody leaves, such as death or discharge for good.',
    lesson: 'chain',
  },
  'backward-induction': {
    term: 'Backward induction',
    alias: 'dynamic programming',
    meaning:
      'Finding the best care for the last period first, then for the one before it, and so on. It is exact when capacity is no limit.',
    lesson: 'decisions',
  },
  beam: {
    term: 'Beam search',
    meaning:
      'Building plans period by period while keeping only the most promising few. It is fast and usually finds the best plan, but proves nothing.',
  },
  bound: {
    term: 'Bound',
    alias: 'upper bound',
    meaning: 'A total that provably no plan can beat. A plan that reaches it is the best.',
    lesson: 'proof',
  },
  'branch-and-bound': {
    term: 'Branch and bound',
    meaning:
      'Splitting all plans into families, and dropping each family whose bound is no better than a plan already found.',
    lesson: 'proof',
  },
  capacity: {
    term: 'Capacity',
    meaning:
      'How much special care can be given in one period. A plan must keep its expected use within it in every scenario. Real numbers vary by chance around that expectation.',
    lesson: 'capacity',
  },
  cohort: {
    term: 'Cohort',
    meaning: 'All the people in the model, followed together as expected numbers per group.',
    lesson: 'chain',
  },
  counting: {
    term: 'Counting convention',
    alias: 'half-cycle correction',
    meaning:
      'Whether a period’s reward goes by where people are at its start, at its end, or half of each. Tools differ in this, and so do their totals.',
  },
  dirichlet: {
    term: 'Dirichlet draw',
    meaning:
      'A random row of probabilities that is plausible given observed counts. The more people were observed, the closer it stays to the observed shares.',
  },
  discounting: {
    term: 'Discounting',
    meaning:
      'Counting later rewards for less. At 3%, a reward one period later is divided by 1.03.',
  },
  evpi: {
    term: 'Worth of knowing the true scenario',
    alias: 'EVPI, expected value of perfect information',
    meaning:
      'How much more you would earn on average if you learned the true scenario before planning. No study of the estimates can be worth more.',
    lesson: 'scenarios',
  },
  evss: {
    term: 'Cost of planning for one scenario',
    alias: 'EVSS, expected value of the stochastic solution',
    meaning:
      'What you lose on average by planning as if one scenario were certain, then changing as few cells as it takes to fit them all. The textbook VSS plans for the mean of the scenarios instead.',
    lesson: 'scenarios',
  },
  'final-reward': {
    term: 'Final reward',
    alias: 'terminal reward',
    meaning: 'What a person in a group is worth in the last period, when no decision is left.',
    lesson: 'value',
  },
  'fixed-policy': {
    term: 'Fixed policy',
    alias: 'stationary policy',
    meaning: 'A plan in which the same groups get special care in every period.',
  },
  'forward-equations': {
    term: 'Forward equations',
    meaning:
      'The sums that turn the people per group in one period into the people per group in the next.',
    lesson: 'value',
  },
  gap: {
    term: 'Gap',
    alias: 'optimality gap',
    meaning:
      'The distance from a plan’s total up to the bound: the most that a better plan could add. It is a limit of the proof, and the plan may well be the best already.',
    lesson: 'proof',
  },
  horizon: {
    term: 'Horizon',
    meaning: 'The number of periods that the model covers. Care is decided in all but the last.',
  },
  icer: {
    term: 'Extra cost per unit gained',
    alias: 'ICER, incremental cost-effectiveness ratio',
    meaning: 'The difference in cost between two plans, divided by the difference in their totals.',
  },
  'markov-chain': {
    term: 'Markov chain',
    meaning:
      'People moving between groups by chance, where the next move depends only on the present group and not on the way there.',
    lesson: 'chain',
  },
  mdp: {
    term: 'Markov decision process',
    alias: 'MDP',
    meaning:
      'A Markov chain with rewards and a choice in each state, here between regular and special care. A multi-model MDP has several scenarios and one plan for all of them.',
    lesson: 'decisions',
  },
  mip: {
    term: 'Mixed-integer program',
    alias: 'MIP, extensive form',
    meaning:
      'The whole problem written as linear equations and inequalities with yes-or-no variables, for a general solver such as HiGHS.',
    lesson: 'proof',
  },
  'nominal-model': {
    term: 'Nominal model',
    meaning: 'Your one best set of estimates. Scenarios are drawn around it.',
  },
  occupancy: {
    term: 'Occupancy',
    alias: 'occupancy measure',
    meaning: 'The expected number, or share, of people in a group in a period.',
    lesson: 'value',
  },
  optimum: {
    term: 'Proven best',
    alias: 'optimal',
    meaning: 'No plan that fits has a higher total in this model. Another plan may tie.',
    lesson: 'proof',
  },
  padp: {
    term: 'PADP',
    alias: 'parallel approximate dynamic programming',
    meaning:
      'A fast method that keeps, for each period and policy, only the path that has earned most so far. It can miss the best plan.',
    lesson: 'padp',
  },
  'partial-coverage': {
    term: 'Partial coverage',
    meaning:
      'A plan that gives special care to a share of a group, the same share in every scenario.',
  },
  plan: {
    term: 'Plan',
    alias: 'strategy',
    meaning: 'For every group and period, whether it gets special care. It is fixed in advance.',
    lesson: 'value',
  },
  policy: {
    term: 'Policy',
    meaning: 'One period of a plan: the groups that get special care in it.',
    lesson: 'padp',
  },
  'price-of-fairness': {
    term: 'Price of fairness',
    meaning:
      'What is lost by giving everyone in a group the same care instead of serving part of it, as a share of the randomized bound.',
  },
  qaly: {
    term: 'QALY',
    alias: 'quality-adjusted life year',
    meaning: 'One year in full health. A year in worse health counts as a fraction of one.',
  },
  'randomized-bound': {
    term: 'Randomized bound',
    meaning:
      'The total if part of a group could be served, with different shares in each scenario. That takes knowing the true scenario, so it is a bound and not a plan.',
  },
  relaxation: {
    term: 'Relaxation',
    alias: 'LP relaxation',
    meaning:
      'An easier problem that allows more, such as half a yes. Its best total is a bound on the real one.',
    lesson: 'proof',
  },
  reward: {
    term: 'Reward',
    meaning:
      'What one person’s period in a group is worth under a kind of care. A plan’s total adds these up over people and periods.',
    lesson: 'value',
  },
  'rolling-horizon': {
    term: 'Rolling horizon',
    meaning: 'Planning afresh in every period from the numbers actually seen in each group.',
  },
  scenario: {
    term: 'Scenario',
    meaning:
      'One full set of probabilities and rewards that might be the true one. A plan must fit in all scenarios, and is scored by its weighted mean over them.',
    lesson: 'scenarios',
  },
  seed: {
    term: 'Seed',
    meaning: 'A number that fixes the random draws, so that everyone gets the same scenarios.',
  },
  'shadow-price': {
    term: 'Worth of a place',
    alias: 'shadow price',
    meaning:
      'What one more unit of capacity adds to the total. With whole groups it comes in jumps: nothing for a while, then a step.',
    lesson: 'capacity',
  },
  state: {
    term: 'Group',
    alias: 'state',
    meaning: 'People whom the model treats alike: the same chances, rewards and care.',
    lesson: 'chain',
  },
  tornado: {
    term: 'Tornado chart',
    alias: 'one-way sensitivity analysis',
    meaning: 'How the total moves when one input at a time is lowered and raised, widest first.',
  },
  transition: {
    term: 'Transition probability',
    meaning:
      'The chance of moving from one group to another in a period. A group’s chances sum to 1.',
    lesson: 'chain',
  },
  'valid-inequality': {
    term: 'Valid inequality',
    meaning:
      'An extra constraint that every real plan already meets. It changes no answer, but can change how fast a solver finds it.',
  },
  'value-of-flexibility': {
    term: 'Value of flexibility',
    meaning: 'How much more the best plan earns than the best fixed policy.',
  },
} satisfies Record<string, GlossaryEntry>;

export type TermId = keyof typeof GLOSSARY;
