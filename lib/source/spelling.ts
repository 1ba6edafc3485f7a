import { distance } from 'fastest-levenshtein';
import { type Advice, advice, type Repair } from './fixes.ts';
import { type Span, textOf } from './source.ts';

const LONGEST_COMPARED = 100;

/** The candidate that `word` most likely misspells; `slips` is how many edits still count as a misspelling. */
export function nearest(
  word: string,
  candidates: Iterable<string>,
  slips = Math.max(1, Math.floor(word.length / 3)),
): string | undefined {
  if (word.length > LONGEST_COMPARED) return undefined;
  const typed = word.toLowerCase();
  let best: string | undefined;
  let fewest = Math.min(slips, word.length - 1) + 1;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) >= fewest) continue;
    const known = candidate.toLowerCase();
    const edits = isTransposition(typed, known) ? 1 : distance(typed, known);
    if (edits < fewest) [best, fewest] = [candidate, edits];
  }
  return best;
}

function isTransposition(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at + 1 < a.length && a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
}

const WORD_CHARACTER = /[\p{L}\p{N}_]/u;

/** Replaces `word` within `at`, if it stands there just once and `meant` can be written without escapes. */
function respelling(word: string, meant: string, at: Span): Repair | undefined {
  if (word === '' || /["\\\r\n]/.test(meant)) return undefined;
  const text = textOf(at);
  const places: number[] = [];
  for (let index = text.indexOf(word); index >= 0; index = text.indexOf(word, index + 1))
    if (!WORD_CHARACTER.test(text.charAt(index - 1) + text.charAt(index + word.length))) places.push(at.start + index);
  const [start] = places;
  if (start === undefined || places.length > 1) return undefined;
  return { title: `Write ${meant}`, changes: [[at.source.span(start, start + word.length), meant]] };
}

/** A hint that offers `meant` for the `word` that the diagnostic underlines. `more` ends it. */
export const didYouMean = (word: string, meant: string, more = ''): Advice =>
  advice(
    () => `Did you mean "${meant}"? ${more}`.trim(),
    (at) => respelling(word, meant, at),
  );

/** A hint that offers the nearest spelling, or else is `otherwise`. */
export function suggest(word: string, candidates: Iterable<string>, otherwise: string | Advice): Advice {
  let found: Advice | undefined;
  const find = (): Advice => {
    const meant = nearest(word, candidates);
    if (meant !== undefined) return didYouMean(word, meant);
    return typeof otherwise === 'string' ? () => otherwise : otherwise;
  };
  const chosen = () => {
    found ??= find();
    return found;
  };
  return advice(
    () => chosen()(),
    (at) => chosen().repair?.(at),
  );
}
