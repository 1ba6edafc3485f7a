// Yarn Spinner's string table: one row for each line, in CSV.
import { Refusal } from '../../source/diagnostics.ts';
import { refuseTooLargeTable } from '../../source/memory.ts';
import type { Source } from '../../source/source.ts';
import {
  DELIMITERS,
  declaredDelimiter,
  isFilled,
  type Row,
  readRows,
  sampleRows,
  unguarded,
} from '../../tables/csv.ts';

export const COLUMNS = ['language', 'id', 'text', 'file', 'node', 'lineNumber', 'lock', 'comment'];

/** What Yarn Spinner puts before a translation whose original has changed. The translator removes it. */
export const NEEDS_UPDATE = '(NEEDS UPDATE) ';

export interface Entry {
  row: Row;
  id: string;
  /** Without the mark that it needs an update; empty if it is not translated yet. */
  text: string;
  isMarked: boolean;
  node: string;
  lock: string;
  language: string;
  /** Whether the row has more cells than the header, so that none can be trusted. */
  overflows: boolean;
}

export interface StringTable {
  delimiter: string;
  header: Row;
  entries: Entry[];
}

export const columnIn = (header: string[], name: string): number =>
  header.findIndex((cell) => cell.toLowerCase() === name.toLowerCase());

const isHeader = ({ cells }: Row) => columnIn(cells, 'id') >= 0 && columnIn(cells, 'text') >= 0;

export function readStringTable(source: Source): StringTable {
  const delimiter =
    declaredDelimiter(source) ?? DELIMITERS.find((candidate) => sampleRows(source, candidate).some(isHeader)) ?? ',';
  refuseTooLargeTable(source, 'strings', delimiter);
  const rows = readRows(source, delimiter).map((row) => ({ ...row, cells: row.cells.map(unguarded) }));
  const start = rows.findIndex(isHeader);
  const header = rows[start];
  if (!header) {
    const hint = `Its first row should be ${COLUMNS.join()}.`;
    throw new Refusal(
      'bad-table',
      source.span(0),
      'This is not a string table: it has no columns "id" and "text".',
      hint,
    );
  }
  const columns = ['id', 'text', 'node', 'lock', 'language'].map((name) => columnIn(header.cells, name));
  const entryOf = (row: Row): Entry => {
    const [id = '', written = '', node = '', lock = '', language = ''] = columns.map((column) => row.cells[column]);
    const text = written.replace(/^(?:\(NEEDS\sUPDATE\)\s*)+/, '');
    return {
      row,
      id: id.replace(/^#?(?:line:)?/, 'line:'),
      text,
      isMarked: text !== written,
      node,
      lock,
      language,
      overflows: overflows(row, header.cells),
    };
  };
  return {
    delimiter,
    header,
    entries: rows
      .slice(start + 1)
      .filter(isFilled)
      .map(entryOf),
  };
}

/** Some tools end rows with a spare delimiter. That differs from a comma in the text, which shifts the line number. */
function overflows({ cells }: Row, header: string[]): boolean {
  if (cells.length <= header.length) return false;
  return cells.slice(header.length).some(Boolean) || /\D/.test(cells[columnIn(header, 'lineNumber')] ?? '');
}
