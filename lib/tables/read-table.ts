// The rows of a `<<table>>`, from CSV, TSV or JSON.
import { type Diagnostics, Refusal } from '../source/diagnostics.ts';
import { type Json, plainValue, readJson } from '../source/json.ts';
import { refuseTooLargeTable, refuseTooManyCells } from '../source/memory.ts';
import { extensionOf } from '../source/paths.ts';
import type { Source } from '../source/source.ts';
import { type Cell, type Column, typeColumns } from './columns.ts';
import { DELIMITERS, isFilled, type Row, readRows, spanOf } from './csv.ts';
import { findHeader } from './header.ts';
import { findDelimiter } from './layout.ts';

/** Every row has every column, so that a column's name never falls through to a variable. */
export function readTable(source: Source, diagnostics: Diagnostics): object[] {
  const isJson = extensionOf(source.path) === '.json';
  return diagnostics.recover(() => (isJson ? readObjects(source) : readSheet(source, diagnostics))) ?? [];
}

function readObjects(source: Source): object[] {
  const refuse = (at: Json, message: string) =>
    new Refusal('bad-table', at, message, 'Write it like [{ "name": "Rope", "price": 3 }].');
  refuseTooLargeTable(source, 'json');
  const json = readJson(source, 'bad-table');
  // Editors often wrap the list in an object, beside a version or a name.
  const lists =
    json.value instanceof Map ? [...json.value.values()].filter(({ value }) => Array.isArray(value)) : [json];
  const list = lists.length === 1 ? lists[0]?.value : undefined;
  if (!Array.isArray(list)) throw refuse(json, 'A table in JSON is one list of objects.');
  const rows = list.map((row) => {
    if (!(row.value instanceof Map)) throw refuse(row, 'This row is not an object.');
    return row.value;
  });
  const names = [...new Set(rows.flatMap((row) => [...row.keys()]))];
  refuseTooManyCells(source, 'sheet', rows.length, rows.length * names.length);
  const cellOf = (field: Json | undefined) => (field ? plainValue(field) : null);
  return rows.map((row) => Object.fromEntries(names.map((name) => [name, cellOf(row.get(name))])));
}

function readSheet(source: Source, diagnostics: Diagnostics): object[] {
  const delimiter = findDelimiter(source, diagnostics);
  refuseTooLargeTable(source, 'sheet', delimiter);
  const all = readRows(source, delimiter);
  const { index: start, doubted } = findHeader(all);
  const [header, ...rows] = all.slice(start).filter(isFilled);
  if (!header)
    throw new Refusal('bad-table', source.span(0), 'This table is empty.', 'Name its columns in a first row.');

  if (doubted) {
    const hint =
      'If it is one, put an empty line under it. If it is the header, name every column, and put a cell that has the delimiter in quotes.';
    const message = 'This line was taken for a title, and left out.';
    diagnostics.report('ambiguous-table', spanOf(source, doubted), message, hint);
  }
  refuseTooManyCells(source, 'sheet', rows.length, rows.length * header.cells.filter(Boolean).length);
  warnIfUnsplit(source, header, rows[0], diagnostics);
  const columns = columnsOf(source, header, rows, diagnostics);
  const typed = typeColumns(columns, delimiter, diagnostics);
  const last = rows.at(-1);
  if (last && TOTAL.test(last.cells.find(Boolean) ?? '') && typed.some(endsInItsSum)) {
    const message = 'This looks like a row of totals, but the story gets it as a row like any other.';
    diagnostics.report(
      'ambiguous-table',
      spanOf(source, last),
      message,
      'Remove it from the file that the story reads.',
    );
  }
  return rows.map((_, index) => Object.fromEntries(columns.map(({ name }, at) => [name, typed[at]?.[index]])));
}

/** A spreadsheet that expects another delimiter keeps each row in one cell, and saves it in quotes or padded. */
function warnIfUnsplit(source: Source, header: Row, first: Row | undefined, diagnostics: Diagnostics): void {
  const [name = '', ...others] = header.cells;
  const joins = (mark: string) => name.includes(mark) && first?.cells[0]?.includes(mark);
  const mark = others.length === 0 ? DELIMITERS.find(joins) : others.at(-1)?.match(/[,;]$/)?.[0];
  if (!mark) return;
  diagnostics.report(
    'ambiguous-table',
    spanOf(source, header, others.length),
    `This was read as the name of one column, though it has ${JSON.stringify(mark)} in it.`,
    'The file may have been opened with the wrong delimiter. Split it with "Text to Columns", and save it again.',
  );
}

const TOTAL = /^(?:(?:grand |sub)?tota+l[es]?|sum(?:m[ae]|a)?|somme|gesamt|итого|合計|合计):?$/i;

function endsInItsSum(cells: Cell[]): boolean {
  const last = cells.at(-1);
  const sum = cells.slice(0, -1).reduce((total: number, cell) => total + Number(cell), 0);
  return typeof last === 'number' && Math.abs(sum - last) < 0.01;
}

function columnsOf(source: Source, header: Row, rows: Row[], diagnostics: Diagnostics): Column[] {
  // A list of one column may have notes beside it, whether or not its header is padded.
  const widest =
    header.cells.length > 1 ? header : rows.reduce((a, b) => (b.cells.length > a.cells.length ? b : a), header);
  const names = widest.cells.map((_, at) => header.cells[at] ?? '');
  for (const row of rows) {
    const extra = row.cells.findIndex((cell, at) => cell !== '' && at >= names.length);
    if (extra < 0) continue;
    const message = `Row ${row.number} has ${row.cells.length} cells, but the header has ${names.length}.`;
    const hint = 'If a cell has the delimiter in it, put that cell in double quotes.';
    diagnostics.report('bad-table', spanOf(source, row, extra), message, hint);
  }
  const seen = new Set<string>();
  return names.flatMap((name, at) => {
    const cells = rows.map((row) => row.cells[at] ?? '');
    const spanAt = (index: number) => spanOf(source, rows[index] ?? header, at);
    if (name !== '') {
      if (seen.has(name))
        diagnostics.report('bad-table', spanAt(-1), `There are two columns named "${name}".`, 'Rename or remove one.');
      seen.add(name);
      return [{ name, cells, spanAt }];
    }
    const first = cells.findIndex((cell) => cell !== '');
    if (first >= 0)
      diagnostics.report(
        'ambiguous-table',
        spanAt(first),
        `Column ${at + 1} has no name, so it was left out.`,
        'Name it in the header.',
      );
    return [];
  });
}
