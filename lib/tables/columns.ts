// Gives each column of a spreadsheet one type.
import type { Diagnostics } from '../source/diagnostics.ts';
import type { Span } from '../source/source.ts';

export type Cell = string | number | boolean | null;

export interface Column {
  name: string;
  cells: string[];
  spanAt(index: number): Span;
}

/** Spreadsheets save booleans in their own language, and then always in capitals. */
const TRUE = /^(?:true|True|TRUE|WAHR|VRAI|VERDADERO|VERDADEIRO|VERO|WAAR|PRAWDA|ИСТИНА)$/;
const FALSE = /^(?:false|False|FALSE|FALSCH|FAUX|FALSO|ONWAAR|FAŁSZ|ЛОЖЬ)$/;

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

/** With the other decimal mark, a currency or brackets; or what a spreadsheet shows where it has no number. */
const NEARLY_A_NUMBER = /^(?!0\d+$)[-−(\p{Sc}]*[\p{Nd}.,． ]+[-)%\p{Sc}]*$|^#[A-Z/0]+[!?]$|^#?n\/a$|^NaN$/iu;

const differs = (cell: string) => numberIn(cell, '.') !== numberIn(cell, ',');

/** The decimal marks with which every cell is a number. */
const marksOf = ({ cells }: Column): Mark[] =>
  (['.', ','] as const).filter((mark) => cells.every((cell) => cell === '' || numberIn(cell, mark) !== undefined));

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
    if (cells.every((cell) => cell === '' || TRUE.test(cell) || FALSE.test(cell)))
      return convert((cell) => TRUE.test(cell));

    const marks = fitting[position] ?? [];
    const mark = marks.length > 1 ? fileMark : marks[0];
    if (!mark) {
      const odd = cells.filter((cell) => cell !== '' && numberIn(cell, fileMark) === undefined);
      const hasNumbers = odd.length < cells.filter(Boolean).length;
      if (odd[0] && hasNumbers && odd.every((cell) => NEARLY_A_NUMBER.test(cell))) {
        const hint = `For a column of numbers, write each plainly, like -1${fileMark}5, or leave its cell empty.`;
        doubt(odd[0], `"${odd[0]}" is not a number like the others, so all of the column "${name}" is text.`, hint);
      }
      return convert((cell) => cell);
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
