// Gives each column of a spreadsheet one type.
import type { Diagnostics } from '../source/diagnostics.ts';
import type { Span } from '../source/source.ts';
import { isSpreadsheetError } from './damage.ts';

export type Cell = string | number | boolean | null;

export interface Column {
  name: string;
  cells: string[];
  spanAt(index: number): Span;
}

/** Spreadsheets save booleans in their own language, and then always in capitals. */
const TRUE = /^(?:true|True|TRUE|WAHR|VRAI|VERDADERO|VERDADEIRO|VERO|WAAR|PRAWDA|ИСТИНА)$/;
const FALSE = /^(?:false|False|FALSE|FALSCH|FAUX|FALSO|ONWAAR|FAŁSZ|ЛОЖЬ)$/;

export const isBoolean = (cell: string): boolean => TRUE.test(cell) || FALSE.test(cell);

type Mark = '.' | ',';

/** A leading zero makes a code, such as 007, and no number. */
const numberPattern = (mark: Mark, group: Mark) =>
  new RegExp(
    `^[-+−]?(?:(?:0|[1-9]\\d*|[1-9]\\d{0,2}(?:[${group} '’\u00a0\u202f]\\d{3})+)(?:[${mark}]\\d+)?|[${mark}]\\d+)(?:[eE][-+]?\\d+)?$`,
  );
const NUMBER = { '.': numberPattern('.', ','), ',': numberPattern(',', '.') };

function numberIn(cell: string, mark: Mark): number | undefined {
  if (!NUMBER[mark].test(cell)) return undefined;
  const [whole = '', fraction] = cell.replaceAll('−', '-').split(mark);
  const value = Number(`${whole.replace(/[^-+\deE]/g, '')}${fraction ? `.${fraction}` : ''}`);
  // A long run of digits is an id, which a number would round.
  return Number.isFinite(value) && (Number.isSafeInteger(value) || !/^\d+$/.test(cell)) ? value : undefined;
}

/** With the other decimal mark, a currency or brackets. */
const NEARLY_A_NUMBER = /^(?!0\d+$)[-−(\p{Sc}]*[\p{Nd}.,． ]+[-)%\p{Sc}]*$/u;

/** What people write where they have no value. */
const NO_VALUE = /^(?:[-–—−?_.]+|#?n\/?a|nan|null|none|tb[ad])$/i;

/** How exporters keep a spreadsheet from dropping the zeros of a code: `="007"`. */
const KEPT_AS_TEXT = /^="([^"]*)"$/;

const differs = (cell: string) => numberIn(cell, '.') !== numberIn(cell, ',');

/** The decimal marks with which every cell is a number. */
const marksOf = ({ cells }: Column): Mark[] =>
  (['.', ','] as const).filter((mark) => cells.every((cell) => cell === '' || numberIn(cell, mark) !== undefined));

/** In a column of text, the cell that most likely keeps it from being what was meant. */
function oddityIn({ name, cells }: Column, mark: Mark): [cell: string, message: string, hint: string] | undefined {
  const filled = cells.filter((cell) => cell !== '');
  const isBlank = (cell: string) => NO_VALUE.test(cell) || isSpreadsheetError(cell);
  const consequence = `like the others, so all of the column "${name}" is text`;

  const notBoolean = filled.filter((cell) => !isBoolean(cell));
  const booleans = filled.length - notBoolean.length;
  if (notBoolean[0] && booleans > 0 && booleans >= new Set(notBoolean.filter((cell) => !isBlank(cell))).size) {
    const message = `"${notBoolean[0]}" is not true or false ${consequence}, and even "FALSE" counts as true.`;
    return [notBoolean[0], message, 'Write TRUE or FALSE, or leave the cell empty.'];
  }

  const odd = filled.filter((cell) => numberIn(cell, mark) === undefined);
  const numbers = filled.length - odd.length;
  // Digits that are no number are codes or ids, and so are the numbers among them.
  const isOutnumbered = numbers > odd.length && !odd.some((cell) => /^\d+$/.test(cell) || KEPT_AS_TEXT.test(cell));
  if (odd[0] && numbers > 0 && (isOutnumbered || odd.every((cell) => isBlank(cell) || NEARLY_A_NUMBER.test(cell)))) {
    const hint = `For a column of numbers, write each plainly, like -1${mark}5, or leave its cell empty.`;
    return [odd[0], `"${odd[0]}" is not a number ${consequence}.`, hint];
  }

  const error = filled.find(isSpreadsheetError);
  const hint =
    "Mend the cell in the spreadsheet. Text that starts with =, + or - needs an apostrophe (') before it there.";
  return error ? [error, `"${error}" in the column "${name}" looks like a spreadsheet's error.`, hint] : undefined;
}

export function typeColumns(columns: Column[], delimiter: string, diagnostics: Diagnostics): Cell[][] {
  const fitting = columns.map(marksOf);
  const proven = new Set(fitting.filter((marks) => marks.length === 1).flat());
  const usual: Mark = delimiter === ';' ? ',' : '.';
  const [fileMark = usual] = proven.size === 1 ? proven : [];

  return columns.map((column, position) => {
    const { name, cells } = column;
    const convert = (read: (cell: string) => Cell | undefined) =>
      cells.map((cell) => (cell === '' ? null : (read(cell) ?? null)));
    const doubt = (cell: string, message: string, hint: string) =>
      diagnostics.report('ambiguous-table', column.spanAt(cells.indexOf(cell)), message, hint);
    if (cells.every((cell) => cell === '' || isBoolean(cell))) return convert((cell) => TRUE.test(cell));

    const marks = fitting[position] ?? [];
    const mark = marks.length > 1 ? fileMark : marks[0];
    if (!mark) {
      const oddity = oddityIn(column, fileMark);
      if (oddity) doubt(...oddity);
      return convert((cell) => cell.replace(KEPT_AS_TEXT, '$1'));
    }
    const sample = cells.find(differs);
    const isGuess = marks.length > 1 ? proven.size !== 1 && !sample?.includes(mark) : mark === delimiter;
    if (sample && isGuess) {
      doubt(
        sample,
        `"${sample}" in the column "${name}" can be read in two ways. It was taken for the number ${numberIn(sample, mark)}.`,
        `Write numbers without thousands separators, and fractions like 1${usual}5.`,
      );
    }
    return convert((cell) => numberIn(cell, mark));
  });
}
