/** The paper's two kinds of care, which a table's words may point to. */
export type CareSide = 'regular' | 'special';

const FILLER =
  /^(care|arm|group|treatment|therapy|cohort|under|with|for|in|of|as|the|a|table|transitions?|matrix|probabilit(y|ies)|probs?|chances?|moves|counts?|rates?|annual|monthly|data|tpm?|[pm])?$/;
const USUAL =
  /\b((regular|usual|standard|routine|conventional|current) ?(of )?(care|practice)|as usual|soc|tau|status quo|comparator|placebo|do nothing|untreated)\b|^(none|no (treatment|care))$/;
const NOT_SPECIAL =
  /\b(no|non|not|without|less|pre|before) (special|intervention|intensive|enhanced)/;
const SPECIAL = /\b(special|intervention|intensive|enhanced)(care)?\b/;
const PLAIN = /\b(regular|usual|standard|routine|conventional)\b/;

function wordsOf(label: string): string {
  return label
    .slice(0, 300)
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ')
    .trim();
}

function meaningful(label: string): string[] {
  return wordsOf(label)
    .split(' ')
    .filter((word) => !FILLER.test(word));
}

/** "Control" and "Control arm" name the arm. "Tight control" and "Control of pain" are treatments. */
function isControlArm(label: string): boolean {
  return (
    /\bcontrols? (arm|group)\b/.test(wordsOf(label)) ||
    /^controls?$/.test(meaningful(label).join(' '))
  );
}

/** How surely a label names regular care, from 0 for not at all to 3. */
export function regularity(label: string): number {
  const words = wordsOf(label);
  if (NOT_SPECIAL.test(words)) return 3;
  if (SPECIAL.test(words)) return 0;
  if (
    USUAL.test(words) ||
    isControlArm(label) ||
    /^(regular|usual)$/.test(meaningful(label).join(' '))
  )
    return 3;
  if (/^(no|without) \w/.test(meaningful(label).join(' '))) return 2;
  return PLAIN.test(words) && !/\bstandard (error|deviation)/.test(words) ? 1 : 0;
}

/** The kind of care that a caption, a file name or an action names, if it names just one. */
export function careOf(label: string): CareSide | undefined {
  if (regularity(label) > 0) return 'regular';
  const words = wordsOf(label);
  return SPECIAL.test(words) && !USUAL.test(words) && !PLAIN.test(words) ? 'special' : undefined;
}

/** What a label says besides the kind of care: "hours" for "Hours of usual care". */
export function withoutCare(label: string): string {
  return meaningful(wordsOf(label).replace(USUAL, ' '))
    .filter(
      (word) => ![SPECIAL, PLAIN, /^(controls?|no|non|without)$/].some((kind) => kind.test(word)),
    )
    .join(' ');
}

/** A caption without what any table's might say: "Phone" for "Table 2. Transition matrix: Phone". */
export function plainCaption(caption: string): string {
  return caption
    .slice(0, 300)
    .replace(/^table \w+[.:]\s*(?=\S)/i, '')
    .replace(/_/g, ' ')
    .replace(
      /[\s,:–-]*\b((annual|yearly|quarterly|monthly|weekly|daily) )?(transition (matrix|probabilit\w+)|transitions|probabilit(y|ies))\b( (for|under|with|in)\b)?[\s,:–-]*/i,
      ' ',
    )
    .replace(/\s?(\( ?\)|\[ ?\])/, '')
    .replace(/^\s*\((.*)\)\s*$/, '$1')
    .trim();
}

/** The labels without the words that all of them have: "control" for "trial_control". */
export function withoutSharedWords(labels: string[]): string[] {
  const words = labels.map((label) => wordsOf(label).split(' '));
  return words.map((own) =>
    own.filter((word) => !words.every((other) => other.includes(word))).join(' '),
  );
}
