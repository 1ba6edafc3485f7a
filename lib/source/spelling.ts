import { distance } from 'fastest-levenshtein';

const LONGEST_COMPARED = 100;

/** The candidate that `word` most likely misspells; `slips` is how many edits still count as a misspelling. */
export function nearest(
  word: string,
  candidates: Iterable<string>,
  slips = Math.ceil(word.length / 3),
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

/** A hint that offers the nearest spelling, or else says `otherwise`. */
export const suggest = (word: string, candidates: Iterable<string>, otherwise: string) => (): string => {
  const match = nearest(word, candidates);
  return match === undefined ? otherwise : `Did you mean "${match}"?`;
};
