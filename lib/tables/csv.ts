// CSV as spreadsheets read and write it. Data tables and string tables both stand on this.
import { CsvError, parse } from 'csv-parse/browser/esm/sync';
import { Refusal } from '../source/diagnostics.ts';
import type { Source, Span } from '../source/source.ts';

export interface Row {
  /** As a spreadsheet counts them, from 1. */
  number: number;
  line: number;
  /** Trimmed, with `\n` for every line break. */
  cells: string[];
}

export const DELIMITERS = [',', ';', '\t', '|'];

/** Excel's way to name the delimiter, on a first line of its own. */
const DECLARATION = /^"?sep=(.)"?[^\S\r\n]*(?:\r\n?|\n)/i;
const SAMPLE_LENGTH = 4096;

export const declaredDelimiter = ({ text }: Source): string | undefined => DECLARATION.exec(text)?.[1];

/** Adds the rows of `text` to `rows`. After a quote that is never closed, it gives the line of that row. */
function readInto(rows: Row[], text: string, delimiter: string): number | undefined {
  // Windows' `copy` ends a file with Ctrl+Z.
  const whole = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  const body = whole.replace(DECLARATION, '').replace(/\r\n?/g, '\n');
  let line = DECLARATION.test(text) ? 2 : 1;
  let unclosed: number | undefined;
  const add = (record: string[]) => {
    // The parser forgives a stray quote by keeping it, and would then run on to the next quote, rows later.
    const runsOn = (cell: string) => cell[0] === '"' && cell.includes('\n') && !body.includes(quoted(cell));
    if (record.some(runsOn)) unclosed ??= line;
    const cells = record.map((cell) => cell.replace(/^"(.*)" +$/, '$1').trim());
    rows.push({ number: rows.length + 1, line, cells });
    line += record.join().split('\n').length;
    return null;
  };
  try {
    const lenient = { relax_quotes: true, relax_column_count: true, ltrim: true };
    parse(body, { ...lenient, delimiter, record_delimiter: '\n', on_record: add });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    unclosed ??= line;
  }
  return unclosed;
}

export const isFilled = ({ cells }: Row): boolean => cells.some((cell) => cell !== '');

/** The first rows as they would be with `delimiter`, to find out whether that is the file's. */
export function sampleRows({ text }: Source, delimiter: string): Row[] {
  const rows: Row[] = [];
  const end = text.slice(SAMPLE_LENGTH).search(/[\r\n]/);
  readInto(rows, end < 0 ? text : text.slice(0, SAMPLE_LENGTH + end), delimiter);
  return rows;
}

/** Every row, empty ones too. */
export function readRows(source: Source, delimiter: string): Row[] {
  const rows: Row[] = [];
  const line = readInto(rows, source.text, delimiter);
  if (line === undefined) return rows;
  throw new Refusal(
    'bad-table',
    spanOf(source, { number: 0, line, cells: [] }),
    'A quote in this row is never closed.',
    'End the cell with a quote. A quote inside a quoted cell is written twice: "say ""yes""".',
  );
}

/** Where a cell stands; without `column`, or if the cell is not on the row's first line, that whole line. */
export function spanOf(source: Source, { line, cells }: Row, column?: number): Span {
  const start = source.lineStarts[line - 1] ?? 0;
  const text = source.lineText(line);
  let end = 0;
  for (const [index, cell] of cells.entries()) {
    const written = cell.replaceAll('"', '""').replace(/\n[\s\S]*/, '');
    const at = text.indexOf(written, end);
    if (at < 0) break;
    end = at + written.length;
    if (index === column) return source.span(start + at, start + end);
  }
  return source.span(start, start + text.length);
}

const quoted = (cell: string) => `"${cell.replaceAll('"', '""')}"`;

/** A spreadsheet would run such a cell. Those that already have apostrophes count too, so that reading can undo this. */
const FORMULA = /^'*\s*[=+\-@＝＋－＠]/;

/** The cell stays text to a spreadsheet; `unguarded` gives it back. */
export const guarded = (cell: string): string => (FORMULA.test(cell) ? `'${cell}` : cell);

export const unguarded = (cell: string): string => (cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell);

/** Every delimiter is quoted: a spreadsheet that splits at another would find a formula in mid-cell. */
export const writeCell = (cell: string, delimiter: string): string =>
  /[",;\t\r\n]/.test(cell) || cell.includes(delimiter) ? quoted(cell) : cell;

/** A row's cells as they stand in the file, with their quotes, blanks and line breaks. The parser keeps none of those. */
export function writtenCells(source: Source, { line, cells }: Row, delimiter: string): string[] {
  const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const cell = new RegExp(`((?:[^\\S${mark}\\r\\n]*"[^"]*(?:""[^"]*)*")?[^${mark}\\r\\n]*)${mark}?`, 'y');
  cell.lastIndex = source.lineStarts[line - 1] ?? 0;
  return cells.map(() => cell.exec(source.text)?.[1] ?? '');
}
