import type { Source, Span } from '../../source/source.ts';
import type { StoryFile } from '../tree.ts';
import { BlockParser } from './blocks.ts';
import { type Entry, readLine } from './entries.ts';
import { readHeaders, splitHeader } from './headers.ts';
import { layOut } from './layout.ts';
import { type Line, restOf, splitLines } from './lines.ts';
import type { Reading } from './reading.ts';

const isDashes = ({ text }: Line) => /^-{3,}\s*(?:\/\/.*)?$/.test(text);
const isNodeEnd = ({ text }: Line) => text.startsWith('===') && /^={3,}\s*(?:\/\/.*)?$/.test(text);

/** Reads a story file: its nodes, and what stands between them. */
export function parseFile(reading: Reading, source: Source): StoryFile {
  const { dialect, diagnostics } = reading;
  const file: StoryFile = { source, nodes: [], directives: [] };
  const lines = splitLines(source, dialect);
  let headers: Line[] = [];
  for (let position = 0; position < lines.length; position++) {
    const line = lines[position];
    if (!line || (line.text.startsWith('#') && headers.length === 0)) continue;
    if (line.text.startsWith('<<') && headers.length === 0)
      position = readOutside(reading, line, lines, position, file);
    else if (isNodeEnd(line)) {
      reportMissingDashes(reading, headers[0] ?? line);
      headers = [];
    } else if (!isDashes(line)) headers.push(line);
    else if (headers.length === 0 && opensHeaders(lines, position + 1)) {
      const hint = `Remove this line. ${dialect.relative ?? ''}`.trim();
      if (!dialect.leadingDashes)
        diagnostics.report('foreign-syntax', line, 'Dashes go after the headers, not before.', hint);
    } else {
      position = readNode(reading, headers, line, lines, position + 1, file);
      headers = [];
    }
  }
  if (headers[0]) reportMissingDashes(reading, headers[0]);
  return file;
}

/** Dialogue looks like headers too, so the search for their end is kept short. */
const MOST_HEADERS = 30;

/** Whether only headers stand between `from` and a row of dashes. */
function opensHeaders(lines: Line[], from: number): boolean {
  let position = from;
  for (let line = lines[position]; line && position < from + MOST_HEADERS; line = lines[++position]) {
    if (isDashes(line) || !splitHeader(line)) return isDashes(line) && position > from;
  }
  return false;
}

function reportMissingDashes({ diagnostics }: Reading, at: Span): void {
  const hint = 'A node is "title: Name", then "---", then its lines, then "===".';
  diagnostics.report('bad-header', at, 'This is outside any node: no "---" follows it.', hint);
}

/** The position of the line that closes the command at `from`. If none clearly does, the command is one line. */
function closingLine(lines: Line[], from: number): number {
  for (let position = from, line = lines[from]; line; line = lines[++position]) {
    if (position > from && (line.text.startsWith('<<') || isDashes(line))) break;
    if (line.text.includes('>>')) return position;
  }
  return from;
}

/** Reads a command between nodes, which may run over several lines, and gives the position of its last. */
function readOutside(reading: Reading, first: Line, lines: Line[], from: number, file: StoryFile): number {
  const last = closingLine(lines, from);
  const { end } = lines[last] ?? first;
  const entries: Entry[] = [];
  readLine(reading, { ...first, end, text: first.source.text.slice(first.start, end) }, false, entries);
  for (const statement of new BlockParser(reading, entries, file.directives).body()) {
    if (statement.kind === 'set') file.directives.push(statement);
  }
  return last;
}

/** Reads the body that starts at `from`, and gives the position of its last line. */
function readNode(
  reading: Reading,
  headers: Line[],
  dashes: Line,
  lines: Line[],
  from: number,
  file: StoryFile,
): number {
  const { dialect, diagnostics } = reading;
  const head = readHeaders(reading, headers, dashes);
  const entries: Entry[] = [];
  let position = from;
  let closer: Line | undefined;
  for (let line = lines[position]; line; line = lines[++position]) {
    if (isNodeEnd(line)) closer = line;
    else if (line.text.startsWith('===')) {
      // Files that are joined without a line break have `===title: Next`.
      const header = restOf(line, line.start + line.text.search(/[^=]/));
      if (opensHeaders([header, ...lines.slice(position + 1, position + MOST_HEADERS)], 0)) {
        closer = { ...line, end: line.start + 3, text: '===' };
        // The caller goes on after `position`, and so meets the header.
        lines[position--] = header;
      }
    }
    // A title with dashes under it is the next node, and this one lacks its end.
    if (closer || (line.text.startsWith('title:') && opensHeaders(lines, position))) break;
    readLine(reading, line, true, entries);
  }
  if (!closer)
    diagnostics.report(
      'unclosed-block',
      head?.title ?? dashes,
      'This node is never closed.',
      'Add a line "===" after its last line.',
    );

  const last = entries.at(-1);
  if (dialect.refusesBlankBody && last?.content.kind === 'arrow' && (closer?.blankAbove ?? 0) >= last.line.indent + 4) {
    diagnostics.report(
      'syntax',
      last.line,
      'The indented line under this option is empty.',
      'Write something on it, or remove its blanks.',
    );
  }
  if (dialect.strictBodies) layOut(reading, entries);
  const body = diagnostics.recover(() => new BlockParser(reading, entries, file.directives).body()) ?? [];
  if (head) file.nodes.push({ ...head, body, closer: closer ?? dashes });
  return closer ? position : position - 1;
}
