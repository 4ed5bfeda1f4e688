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
  acceptability: {
    term: 'Chance of being worth its cost',
    alias: 'cost-effectiveness acceptability curve',
    meaning:
      'For each willingness to pay, the share of the scenarios in which an option has the highest net benefit.',
  },
  'backward-induction': {
    term: 'Backward induction',
    alias: 'dynamic programming',
    meaning:
      'Finding the best care for the last period first, then for the one before it, and so on. It is exact when capacity is no limit.',
    lesson: 'decisions',
  },
  baseline: {
    term: 'Baseline',
    meaning:
      'The total when everyone has the first kind of care that the rules allow. It is a yardstick, and need not be a plan that fits.',
    lesson: 'list',
  },
  beam: {
    term: 'Beam search',
    meaning:
      'Building plans period by period while keeping only the most promising few. It is fast and usually finds the best plan, but proves nothing.',
  },
  'bellman-equation': {
    term: 'Bellman equation',
    meaning:
      'A group’s worth is the best, over the kinds of care, of this period’s reward plus the discounted worth of where its people go next.',
    lesson: 'forever',
  },
  bound: {
    term: 'Bound',
    alias: 'upper bound',
    meaning:
      'A total that provably no plan of a given kind can beat. A plan that reaches it is the best of that kind.',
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
      'How much special care can be given in one period: the limit on a resource. A plan must keep its expected use within it in every scenario. Real numbers vary by chance around that expectation.',
    lesson: 'capacity',
  },
  ceiling: {
    term: 'Ceiling',
    alias: 'randomized bound',
    meaning:
      'The total if any part of any group could be served and the true scenario were known beforehand. No plan passes it, for whole groups or as a list.',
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
      'Whether a period’s reward goes by where people are at its start, at its end, or half and half. Counting at the end discounts it by one more period and half and half does not, so with discounting its total is not the mean of the other two.',
  },
  dirichlet: {
    term: 'Dirichlet draw',
    meaning:
      'A random row of probabilities that is plausible given observed counts. The more people were observed, the closer it stays to the observed shares.',
  },
  discounting: {
    term: 'Discounting',
    meaning:
      'Counting later rewards for less. At a rate of 3%, a reward one period later is multiplied by the discount factor 1 ÷ 1.03.',
    lesson: 'forever',
  },
  dominated: {
    term: 'Dominated',
    meaning:
      'An option is dominated if another, or a mix of two others, gains at least as much for less.',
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
    meaning: 'A plan in which each group gets the same care in every period.',
    lesson: 'forever',
  },
  'forward-equations': {
    term: 'Forward equations',
    meaning:
      'The sums that turn the people per group in one period into the people per group in the next.',
    lesson: 'value',
  },
  gain: {
    term: 'Gain',
    meaning:
      'A plan’s total minus the baseline: what the care adds. It is often about 1% of the total, so plans are compared by their gains.',
    lesson: 'list',
  },
  gap: {
    term: 'Gap',
    alias: 'optimality gap',
    meaning:
      'The distance from a plan’s total up to the bound: the most that a better plan of its kind could add. It is a limit of the proof, and the plan may well be the best already.',
    lesson: 'proof',
  },
  'hazard-ratio': {
    term: 'Hazard ratio',
    meaning:
      'How many times as fast a move happens under one kind of care as under another. At 0.7, a chance of 20% becomes 1 − 0.8^0.7, or 14.5%.',
  },
  horizon: {
    term: 'Horizon',
    meaning: 'The number of periods that the model covers. Care is decided in all but the last.',
  },
  icer: {
    term: 'Extra cost per unit gained',
    alias: 'ICER, incremental cost-effectiveness ratio',
    meaning:
      'The difference in cost between two plans, divided by the difference in their rewards.',
  },
  index: {
    term: 'Index',
    alias: 'Whittle index',
    meaning:
      'The price of a place at which special care stops being worth it for one patient of a group. Serving the highest index first gives a good list, though not always the best.',
    lesson: 'list',
  },
  interval: {
    term: 'Interval',
    alias: '95% confidence interval',
    meaning:
      'The range that a study gives for a number, as in 0.7 (0.55 to 0.9). About 95 in 100 scenarios draw the number from within it.',
  },
  'life-table': {
    term: 'Life table',
    meaning: 'The chance or rate of death at each age in a population.',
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
      'A Markov chain with rewards and a choice in each state, here between kinds of care. A multi-model MDP has several scenarios and one plan for all of them.',
    lesson: 'decisions',
  },
  mip: {
    term: 'Mixed-integer program',
    alias: 'MIP, extensive form',
    meaning:
      'The whole problem written as linear equations and inequalities with yes-or-no variables, for a general solver such as HiGHS.',
    lesson: 'proof',
  },
  'net-benefit': {
    term: 'Net benefit',
    alias: 'net health benefit',
    meaning:
      'Reward minus cost, with cost turned into reward by the willingness to pay. At 20,000 a QALY, spending 5,000 takes off a quarter of a QALY.',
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
  'odds-ratio': {
    term: 'Odds ratio',
    meaning:
      'How many times as high the odds of a move are under one kind of care as under another. At 0.7, a chance of 20% (odds of 0.25) becomes 14.9% (odds of 0.175).',
  },
  optimum: {
    term: 'Proven best',
    alias: 'optimal',
    meaning:
      'No plan of the same kind that fits has a higher total in this model, though one may tie. A proof for whole groups says nothing of priority lists, which may gain more.',
    lesson: 'proof',
  },
  padp: {
    term: 'PADP',
    alias: 'parallel approximate dynamic programming',
    meaning:
      'A fast method that keeps, for each period and policy, only the path that has earned most so far. It can miss the best plan.',
    lesson: 'padp',
  },
  'paired-noise': {
    term: 'Paired noise',
    alias: 'common random numbers',
    meaning:
      'A scenario raises or lowers a number by the same factor under every kind of care. Unpaired noise draws each care apart, which invents differences between them.',
  },
  parameter: {
    term: 'Parameter',
    meaning:
      'A number with a name, and perhaps an interval and a source. Everything that uses it follows when it changes.',
  },
  'partial-coverage': {
    term: 'Partial coverage',
    meaning:
      'A plan that gives special care to a share of a group, the same share in every scenario.',
  },
  plan: {
    term: 'Plan',
    alias: 'strategy',
    meaning:
      'Who gets which kind of care in each period, fixed in advance: either a care for each whole group, or a priority list.',
    lesson: 'value',
  },
  policy: {
    term: 'Policy',
    meaning: 'One period of a plan for whole groups: the care that each group gets in it.',
    lesson: 'padp',
  },
  'policy-iteration': {
    term: 'Policy iteration',
    meaning:
      'Working out exactly what a policy is worth, switching each group to the care that looks best by those worths, and repeating until nothing switches.',
    lesson: 'forever',
  },
  'price-of-fairness': {
    term: 'Price of fairness',
    meaning:
      'What is lost by giving everyone in a group the same care instead of serving part of it, as a share of the randomized bound.',
    lesson: 'list',
  },
  'priority-list': {
    term: 'Priority list',
    meaning:
      'An order in which to give care: go down the lines until a resource runs out. It adapts to the real head counts, but may serve only part of a group.',
    lesson: 'list',
  },
  qaly: {
    term: 'QALY',
    alias: 'quality-adjusted life year',
    meaning: 'One year in full health. A year in worse health counts as a fraction of one.',
  },
  quota: {
    term: 'Cap',
    alias: 'quota',
    meaning:
      'The most people that one line of a priority list may serve, which saves a resource for the lines below.',
  },
  'randomized-bound': {
    term: 'Randomized bound',
    meaning:
      'The total if part of a group could be served, with different shares in each scenario. That takes knowing the true scenario, so it is a bound and not a plan.',
  },
  'relative-risk': {
    term: 'Relative risk',
    alias: 'risk ratio',
    meaning:
      'How many times as likely a move is under one kind of care as under another. At 0.7, a chance of 20% becomes 14%.',
  },
  relaxation: {
    term: 'Relaxation',
    alias: 'LP relaxation',
    meaning:
      'An easier problem that allows more, such as half a yes. Its best total is a bound on the real one.',
    lesson: 'proof',
  },
  resource: {
    term: 'Resource',
    meaning:
      'Something that care uses and that is limited in each period, such as places, nurse hours or a budget.',
  },
  review: {
    term: 'Review',
    meaning: 'A period in which the plan may change. Between reviews it stays as it is.',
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
    meaning: 'How the gain moves when one input at a time is lowered and raised, widest first.',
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
  'value-iteration': {
    term: 'Value iteration',
    meaning:
      'Starting from any worths and applying the Bellman equation again and again. Each sweep multiplies the largest error by the discount factor or less.',
    lesson: 'forever',
  },
  'value-of-flexibility': {
    term: 'Value of flexibility',
    meaning: 'How much more the best plan earns than the best fixed policy.',
  },
  'whole-groups': {
    term: 'Whole groups',
    alias: 'deterministic policy',
    meaning:
      'A plan in which everyone in a group gets the same care in a period. Equals are treated equally, but places stay idle when no further group fits.',
    lesson: 'list',
  },
  'willingness-to-pay': {
    term: 'Willingness to pay',
    alias: 'cost-effectiveness threshold',
    meaning:
      'The most that one unit of reward, such as a QALY, may cost. With it, a plan maximises net benefit.',
  },
} satisfies Record<string, GlossaryEntry>;

export type TermId = keyof typeof GLOSSARY;
