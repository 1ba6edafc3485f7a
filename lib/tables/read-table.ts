// The rows of a `<<table>>`, from CSV, TSV or JSON.
import { type Diagnostics, Refusal } from '../source/diagnostics.ts';
import { type Json, plainValue, readJson } from '../source/json.ts';
import { extensionOf } from '../source/paths.ts';
import type { Source } from '../source/source.ts';
import { type Column, typeColumns } from './columns.ts';
import { isFilled, type Row, readRows, spanOf } from './csv.ts';
import { findDelimiter, headerIndex } from './layout.ts';

/** Every row has every column, so that a column's name never falls through to a variable. */
export function readTable(source: Source, diagnostics: Diagnostics): object[] {
  const isJson = extensionOf(source.path) === '.json';
  return diagnostics.recover(() => (isJson ? readObjects(source) : readSheet(source, diagnostics))) ?? [];
}

function readObjects(source: Source): object[] {
  const refuse = (at: Json, message: string) =>
    new Refusal('bad-table', at, message, 'Write it like [{ "name": "Rope", "price": 3 }].');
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
  const cellOf = (field: Json | undefined) => (field ? plainValue(field) : null);
  return rows.map((row) => Object.fromEntries(names.map((name) => [name, cellOf(row.get(name))])));
}

function readSheet(source: Source, diagnostics: Diagnostics): object[] {
  const delimiter = findDelimiter(source, diagnostics);
  const all = readRows(source, delimiter);
  const start = headerIndex(all);
  const [header, ...rows] = all.slice(start).filter(isFilled);
  if (!header)
    throw new Refusal('bad-table', source.span(0), 'This table is empty.', 'Name its columns in a first row.');

  // A spreadsheet pads a title to the table's width. A bare line could also be the header of one column.
  const above = all[start - 1];
  if (above?.cells.length === 1 && isFilled(above)) {
    const hint = 'If it is one, put an empty line under it. If it is the header, put the cells below it in quotes.';
    diagnostics.report(
      'ambiguous-table',
      spanOf(source, above),
      'This line was taken for a title, and left out.',
      hint,
    );
  }
  const columns = columnsOf(source, header, rows, diagnostics);
  const typed = typeColumns(columns, delimiter, diagnostics);
  return rows.map((_, index) => Object.fromEntries(columns.map(({ name }, at) => [name, typed[at]?.[index]])));
}

function columnsOf(source: Source, header: Row, rows: Row[], diagnostics: Diagnostics): Column[] {
  const names = header.cells;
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
