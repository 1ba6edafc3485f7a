// Writes a story's lines as a string table, and brings a translator's table up to date.

import { localeAmong } from '../../../runtime/locale.ts';
import { lineTag } from '../../../runtime/story/names.ts';
import { Refusal } from '../../source/diagnostics.ts';
import type { Source } from '../../source/source.ts';
import { guarded, type Row, spanOf, unguarded, writeCell, writtenCells } from '../../tables/csv.ts';
import type { StoryDialect } from '../dialect.ts';
import { cellOf } from './cells.ts';
import { damageIn } from './damage.ts';
import { lockFits, matchEntries, type StoryLine } from './lines.ts';
import { COLUMNS, columnIn, type Entry, NEEDS_UPDATE, readStringTable } from './string-table.ts';

export interface Script {
  lines: StoryLine[];
  dialect: StoryDialect;
  /** How the table names a source file. */
  pathOf(source: Source): string;
  /** An engine would show the apostrophe that keeps a spreadsheet from running a cell. */
  isForEngine: boolean;
}

const METADATA = 'Line metadata: ';

/** Not one of Yarn Spinner's columns, whose tools pass over it. Without it a translator would have nothing to read. */
const ORIGINAL = 'original';

function fieldsOf({ id, node, text, lock }: StoryLine, language: string, script: Script): Record<string, string> {
  const tags = text.tags.filter((tag) => tag !== id);
  const cell = cellOf(text, script.dialect);
  return {
    language,
    id,
    text: cell,
    file: script.pathOf(text.source),
    node,
    lineNumber: String(text.source.locate(text.start).line),
    lock,
    comment: tags.length > 0 ? METADATA + tags.join(' ') : '',
    [ORIGINAL]: cell,
  };
}

const written = (cell: string, delimiter: string, { isForEngine }: Script) =>
  writeCell(isForEngine ? cell : guarded(cell), delimiter);

const joined = (rows: string[][], delimiter: string, newline: string) =>
  rows.map((cells) => cells.join(delimiter) + newline).join('');

/** The table of the story's own language. */
export function baseTable(script: Script, language: string): string {
  const rows = script.lines.map((line) => fieldsOf(line, language, script));
  const cells = rows.map((fields) => COLUMNS.map((name) => written(fields[name] ?? '', ',', script)));
  return joined([COLUMNS, ...cells], ',', '\n');
}

export interface Updated {
  text: string;
  counts: { translated: number; 'to revise': number; 'to translate': number; unused: number };
}

/** Keeps every cell of `existing` that it has no new value for byte for byte, and its delimiter and line ends. */
export function updateTable(script: Script, language: string, existing: Source | undefined): Updated {
  const table = existing?.text.trim() ? readStringTable(existing) : undefined;
  const { delimiter = ',', entries = [] } = table ?? {};
  const own = table?.header.cells ?? [];
  const broken = entries.find(({ overflows }) => overflows);
  if (existing && broken) {
    const message = `Row ${broken.row.number} has more cells than the header, so the table cannot be updated.`;
    throw new Refusal(
      'bad-table',
      spanOf(existing, broken.row),
      message,
      'Put a cell that has the delimiter in double quotes.',
    );
  }
  const added = [...COLUMNS, ORIGINAL].filter((name) => columnIn(own, name) < 0);
  const header = [...own, ...added];
  const kept = (row: Row | undefined) => (existing && row ? writtenCells(existing, row, delimiter) : []);
  const cellsOf = (entry: Entry | undefined) => {
    const cells = kept(entry?.row).map((cell) => (script.isForEngine ? withoutGuard(cell) : cell));
    return header.map((_, column) => cells[column] ?? '');
  };
  const matched = matchEntries(script.lines, entries);
  matchReworded(script.lines, entries, matched, ({ row }) => row.cells[columnIn(header, 'lineNumber')]);
  // An engine knows the language by its own spelling, such as `pt_BR`.
  const spelling = entries.find((entry) => localeAmong([language], entry.language) === language)?.language ?? language;

  const counts = { translated: 0, 'to revise': 0, 'to translate': 0, unused: 0 };
  const rows = script.lines.map((line) => {
    const entry = matched.get(line);
    const cells = cellsOf(entry);
    const was = (name: string) => entry?.row.cells[columnIn(header, name)] ?? '';
    const { text: original = '', ...fields } = fieldsOf(line, spelling, script);
    const isStale = entry?.text && (entry.isMarked || !lockFits(entry.lock, line.lock));
    const isDone = entry?.text && !damageIn(entry.text, () => original, language);
    counts[isStale ? 'to revise' : isDone ? 'translated' : 'to translate']++;
    if (isStale && !entry.isMarked) fields.text = NEEDS_UPDATE + entry.text;
    if (was('comment')) delete fields.comment;
    for (const [name, value] of Object.entries(fields))
      if (value !== was(name) || guarded(value) !== value)
        cells[columnIn(header, name)] = written(value, delimiter, script);
    return cells;
  });

  const used = new Set(matched.values());
  const generated = [...COLUMNS.filter((name) => name !== 'text' && name !== 'comment'), ORIGINAL].map((name) =>
    columnIn(header, name),
  );
  const hasWork = ({ id, row }: Entry) =>
    id === 'line:' ||
    row.cells.some(
      (cell, column) => cell !== '' && !generated.includes(column) && !/^Line metadata: [^\n]*$/.test(cell),
    );
  const unused = entries.filter((entry) => !used.has(entry) && hasWork(entry));
  counts.unused = unused.length;
  const newline = existing?.text.match(/\r\n?|\n/)?.[0] ?? '\n';
  const above = existing && table ? existing.text.slice(0, existing.lineStarts[table.header.line - 1]) : '';
  const all = [[...kept(table?.header), ...added], ...rows, ...unused.map(cellsOf)];
  return { text: above + joined(all, delimiter, newline), counts };
}

/** Of a cell as it is written, which may be in quotes. */
const withoutGuard = (cell: string) => cell.replace(/^(\s*"?)(.*)/, (_, start, rest) => start + unguarded(rest));

/** Rewording a line that has no tag changes its id. A row left over from the same place is most likely its own. */
function matchReworded(
  lines: StoryLine[],
  entries: Entry[],
  matched: Map<StoryLine, Entry>,
  lineNumberOf: (entry: Entry) => string | undefined,
): void {
  const used = new Set(matched.values());
  const left = new Map(
    entries
      .filter((entry) => !used.has(entry) && entry.lock !== '')
      .map((entry) => [`${entry.node} ${lineNumberOf(entry)}`, entry]),
  );
  for (const line of lines) {
    const { node, text } = line;
    const place = `${node} ${text.source.locate(text.start).line}`;
    const entry = left.get(place);
    if (!entry || matched.has(line) || lineTag(text.tags)) continue;
    matched.set(line, entry);
    left.delete(place);
  }
}
