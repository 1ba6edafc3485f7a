// Writes a story's lines as a string table, and brings a translator's table up to date.
import { lineTag } from '../../../runtime/story/names.ts';
import { Refusal } from '../../source/diagnostics.ts';
import type { Source } from '../../source/source.ts';
import { spanOf, writeRows } from '../../tables/csv.ts';
import type { StoryDialect } from '../dialect.ts';
import { cellOf } from './cells.ts';
import { lockFits, matchEntries, type StoryLine } from './lines.ts';
import { COLUMNS, columnIn, type Entry, NEEDS_UPDATE, readStringTable } from './string-table.ts';

export interface Script {
  lines: StoryLine[];
  dialect: StoryDialect;
  /** How the table names a source file. */
  pathOf(source: Source): string;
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

/** The table of the story's own language. */
export function baseTable(script: Script, language: string): string {
  const rows = script.lines.map((line) => fieldsOf(line, language, script));
  return writeRows([COLUMNS, ...rows.map((fields) => COLUMNS.map((name) => fields[name] ?? ''))], ',', '\n');
}

export interface Updated {
  text: string;
  counts: { translated: number; 'to revise': number; 'to translate': number; unused: number };
}

/** Keeps every translation, comment and added column of `existing`, and its delimiter and line ends. */
export function updateTable(script: Script, language: string, existing: Source | undefined): Updated {
  const table = existing?.text.trim() ? readStringTable(existing) : undefined;
  const { delimiter = ',', titles = [], header: own = [], entries = [] } = table ?? {};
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
  const header = [...own, ...[...COLUMNS, ORIGINAL].filter((name) => columnIn(own, name) < 0)];
  const cellsOf = (entry: Entry | undefined) => header.map((_, column) => entry?.row.cells[column] ?? '');
  const matched = matchEntries(script.lines, entries);
  matchReworded(script.lines, entries, matched, (entry) => cellsOf(entry)[columnIn(header, 'lineNumber')]);

  const counts = { translated: 0, 'to revise': 0, 'to translate': 0, unused: 0 };
  const rows = script.lines.map((line) => {
    const entry = matched.get(line);
    const cells = cellsOf(entry);
    const fields = fieldsOf(line, language, script);
    const isStale = entry?.text && (entry.isMarked || !lockFits(entry.lock, line.lock));
    counts[isStale ? 'to revise' : entry?.text ? 'translated' : 'to translate']++;
    fields.text = (isStale ? NEEDS_UPDATE : '') + (entry?.text ?? '');
    if (cells[columnIn(header, 'comment')]) delete fields.comment;
    for (const [name, value] of Object.entries(fields)) cells[columnIn(header, name)] = value;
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
  return { text: writeRows([...titles, header, ...rows, ...unused.map(cellsOf)], delimiter, newline), counts };
}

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
