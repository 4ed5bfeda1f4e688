import { labelKey } from './labels.ts';
import { isAgeHeading } from './lifeTable.ts';
import type { SheetCell } from './sheet.ts';
import { saysRates } from './units.ts';

const STATE = '(health|disease)?(state|group|status|stage)';

/** Whole headings, without case, spacing or a unit in brackets. The earlier one wins. */
const HEADINGS = {
  from: new RegExp(
    `^(id)?(${STATE})?(from|source|origin|start|current|old|before|prev|previous)(${STATE})?(id)?$|^var1$|^(baseline|initial|starting)${STATE}$|^${STATE}at(baseline|start)$`,
  ),
  to: new RegExp(
    `^(id)?(${STATE})?(to|target|dest|destination|end|next|new|after)(${STATE})?(id)?$|^s(prime|next)$|^var2$|^(followup|final|ending)${STATE}$|^${STATE}at(followup|end)$`,
  ),
  state: /^(id)?(health)?(state|group|s)(id|name)?$/,
  action:
    /^(id)?(action|care|kindofcare|caretype|treatment|strategy|arm|var3|(treatment|study|trial)(arm|group))(id|name)?$/,
  scenario: /^(id)?(scenario|outcome|model|sample|draw|run)(id|name|no|number)?$/,
  person:
    /^(id|(patient|person|subject|participant|client|case|record|study|pat|pt|subj|usubj|nhs|hospital|p)(id|no|nr|num|number|code|#)|patient|person|subject|participant|client|name|mrn)$/,
  time: /^(visit|time|date|day|week|month|quarter|year|cycle|period|wave|t)s?(date|no|nr|num|number|point|ofvisit|since\w+|days|weeks|months|years)?$|^(followup|obs|assessment)(time|date|month|year)s?$/,
  probability:
    /^(transition|trans)?(p|tp|pr|prob|probs|probability|probabilities|chance|proportion|share)$/,
  percent: /^(%|percent|percentage|pct)$/,
  count:
    /^(n|counts?|number|freq|frequency|observed|moves|transitions|((number|no)of)?(patients|people))$/,
  value: /^(value|mean|estimate|basecase|base|pointestimate|basecasevalue|meanvalue)$/,
  reward: /^(r|rewards?|utility|utilities|qalys?|payoff|worth|qualityoflife)$/,
  finalReward: /^(final|terminal)(rewards?|value)$/,
  initial:
    /^(initial|starting)(mix|share|distribution|probability|population|count|cohort)?$|^(patients|people)at(the)?start$|^(headcounts?|caseload|population|cohort)$/,
  weight: /^(scenario)?weight$/,
  parameter: /^(parameter|param|variable|input)s?(name)?$/,
  low: /^(95%?)?(ci)?(low|lower|lo|min|minimum|lcl|lb|ll|2\.5%?)(95%?)?(ci|bound|limit|value)?(95)?$/,
  high: /^(95%?)?(ci)?(high|upper|hi|max|maximum|ucl|ub|ul|97\.5%?)(95%?)?(ci|bound|limit|value)?(95)?$/,
  interval: /^(95%?)?(ci|cri|interval|confidenceinterval|range)$/,
  sd: /^(se|sd|sem|s\.?[ed]|std|stdev|stderr|(standard|std)(error|deviation|err|dev))$/,
  distribution: /^(psa)?(distribution|dist|psa)$/,
};

export type Heading = keyof typeof HEADINGS | 'age' | 'cost' | 'rate' | 'other';

const WORDS = {
  /** Numbers about the estimates, or that act on them. */
  other:
    /\b(standard (errors?|deviations?)|s\.?[ed]s?|variances?|lower|upper|(hazard|odds|risk|rate) ratios?|relative risks?|[hr]rs?|multipliers?|decrements?|disutilit(y|ies)|differences?|incremental|discount|p values?|alpha|beta|hours|minutes|icer|trace)\b/,
  cost: /\b(costs?|prices?|tariffs?|spend(ing)?|expenditures?|charges?|fees?|kosten|co[uû]ts?|gbp|usd|eur|euros?|dollars?|pounds)\b|[£$€¥]/,
  reward:
    /\b(rewards?|utility|utilities|qalys?|payoffs?|worth|quality of life|h?r?qol|eq ?5d|life years?)\b/,
  initial: /\b(initial|starting|at (the )?start|head ?counts?|case ?load|case ?mix)\b/,
  probability: /\b(probabilit(y|ies)|probs?|chances?|risks?)\b/,
};

function spaced(text: string): string {
  return text
    .slice(0, 200)
    .replace(/([a-z])([A-Z][a-z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[_\-/]|\.(?=\w\w)/g, ' ');
}

/** What a caption, a file name or a long heading says that its numbers are. */
export function subjectOf(text: string): keyof typeof WORDS | undefined {
  // A "cost-effectiveness model" is about moves as much as about costs.
  const words = spaced(text).replace(
    /\bcost (effective|utility|benefit)\w*|\((s\.?[ed]|standard \w+)\.?\)/g,
    '',
  );
  return (Object.keys(WORDS) as (keyof typeof WORDS)[]).find((subject) =>
    WORDS[subject].test(words),
  );
}

/** What a column holds, going by its heading. */
export function headingOf(label: string): Heading | undefined {
  if (label === '.model') return 'action';
  const key = labelKey(
    label
      .slice(0, 60)
      .normalize('NFKC')
      .replace(/^\.|(?<=\S)\s?[([].*[)\]]\s*$/g, ''),
  );
  const whole = (Object.keys(HEADINGS) as (keyof typeof HEADINGS)[]).find((heading) =>
    HEADINGS[heading].test(key),
  );
  const subject = subjectOf(label);
  // "Value (£)" is a cost, whatever its first word.
  if (whole)
    return subject === 'cost' &&
      (whole === 'value' || whole === 'reward') &&
      !/^reward|^payoff/.test(key)
      ? 'cost'
      : whole;
  if (isAgeHeading(label) && key !== 'x') return 'age';
  return subject ?? (saysRates(label) ? 'rate' : undefined);
}

export function headingsIn(row: readonly SheetCell[]): (Heading | undefined)[] {
  return row.map((cell) =>
    typeof cell === 'string' && cell.trim() ? headingOf(cell.trim()) : undefined,
  );
}
