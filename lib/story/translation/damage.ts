// Notices a translation that a spreadsheet has destroyed. The original is the measure: it may be odd in the same way.
import { isSpreadsheetError } from '../../tables/damage.ts';

export interface Damage {
  cause: string;
  hint: string;
}

const FORMULA: Damage = {
  cause: 'A spreadsheet took it for a formula.',
  hint: "Type it again, with an apostrophe (') before a first -, + or =.",
};

const LOST_LETTERS: Damage = {
  cause: 'Letters were lost when it was saved in an encoding that lacks them.',
  hint: 'Save the spreadsheet again as "CSV UTF-8", or restore the row from an earlier copy.',
};

export function damageIn(cell: string, original: () => string, locale: string): Damage | undefined {
  const gains = (isOdd: (text: string) => boolean) => isOdd(cell) && !isOdd(original());
  if (gains((text) => isSpreadsheetError(text) || /^=[-+]/.test(text))) return FORMULA;
  if (gains((text) => text.includes('\ufffd'))) return LOST_LETTERS;
  return cell.includes('?') && hasLostLetters(wordsOf(cell), wordsOf(original()), locale) ? LOST_LETTERS : undefined;
}

/** Without the speaker, who may well be called "???", and without markup, but for its texts in quotes. */
const wordsOf = (cell: string) =>
  cell
    .replace(/\[[^[\]]*\]/g, (tag) => tag.match(/"[^"]*"/g)?.join(' ') ?? '')
    .replace(/^[^:]*:\s*(?=\S)|<[^<>]*>|\{\d+\}/g, '');

/** As in `Dzi?kuj?` and `?al`. */
const INSIDE_A_WORD = /\?[a-zß-öø-ÿ]/;

const marksIn = (words: string) => words.split('?').length - 1;

function hasLostLetters(words: string, original: string, locale: string): boolean {
  if (!/\p{L}/u.test(original) || words === original || !words.includes('?')) return false;
  if (!/\p{L}/u.test(words)) return marksIn(words) > 1 || marksIn(original) === 0;
  if (/(?!\p{sc=Latin})\p{L}/u.test(words)) return false;
  if (INSIDE_A_WORD.test(words) && !INSIDE_A_WORD.test(original)) return true;
  // Names and numbers outlive the words around them.
  return (
    words.includes('??') && marksIn(words) > marksIn(original) && new Intl.Locale(locale).maximize().script !== 'Latn'
  );
}
