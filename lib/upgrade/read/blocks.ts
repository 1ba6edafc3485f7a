// Nests a node's statements as the old engine did.
import { LIMITS, tooDeep } from '../../source/limits.ts';
import { type Source, textOf } from '../../source/source.ts';
import { type Branch, isLayout, type Of, type OldLine, type Statement } from '../tree.ts';
import { type Entry, type Marker, type Reading, readLine } from './line.ts';

const isMarker = (entry: Entry): entry is Marker => ['open', 'branch', 'close'].includes(entry.kind);
const isContent = (entry: Entry) => isMarker(entry) || !isLayout(entry);

/** An `<<if>>` after words opens a block only if an `<<endif>>` is there for it. */
function settleTrailingConditions({ engine, note }: Reading, entries: Entry[]): Entry[] {
  const count = (kind: Entry['kind']) => entries.filter((entry) => entry.kind === kind).length;
  if (count('open') <= count('close')) return entries;
  return entries.filter((entry, index) => {
    const before = entries[index - 1];
    if (entry.kind !== 'open' || !entry.trails || !entry.condition || !before) return true;
    before.tail += entry.tail;
    if (before.kind === 'link') before.condition = entry.condition;
    else {
      before.tail += ` // <<if ${textOf(entry.condition)}>>`;
      const message = `${engine.name} did not heed a condition after a line, so this one became a comment.`;
      note(entry.line, message, 'Remove the "//" if the line should depend on it.');
    }
    return false;
  });
}

export function readBody(reading: Reading, source: Source, lines: OldLine[]): Statement[] {
  const { engine, note } = reading;
  const entries = settleTrailingConditions(
    reading,
    lines.flatMap((line) => readLine(reading, line)),
  );
  const widthOf = ({ indent }: Entry) => engine.widthOf(indent);
  let position = 0;

  function upcoming(wanted: (entry: Entry) => boolean): Entry | undefined {
    for (let index = position, entry = entries[index]; entry; entry = entries[++index]) if (wanted(entry)) return entry;
    return undefined;
  }

  function block(least: number, depth: number): Statement[] {
    const statements: Statement[] = [];
    for (let entry = entries[position]; entry; entry = entries[position]) {
      if (depth > LIMITS.nesting) throw tooDeep(source.span(source.lineStarts[entry.line - 1] ?? 0), 'Blocks');
      const next = upcoming(({ kind }) => kind !== 'blank');
      const isLeading = !statements.some(isContent) && !isContent(entry);
      if (least > 0 && !isLeading && (!next || widthOf(next) < least)) {
        const content = upcoming(isContent);
        if (next && content && widthOf(content) >= least)
          note(
            next.line,
            `In ${engine.name}, this comment ended the option above it.`,
            'If the lines below belong to that option, indent them.',
          );
        break;
      }
      if (entry.kind === 'branch' || entry.kind === 'close') break;
      position++;
      if (isMarker(entry)) statements.push(conditional(entry, depth));
      else statements.push(entry.kind === 'option' ? option(entry, statements, depth) : entry);
    }
    return statements;
  }

  function option(entry: Of<'option'>, before: Statement[], depth: number): Statement {
    const previous = before.findLast(isContent);
    const first = upcoming(isContent);
    return {
      ...entry,
      opensMenu: !engine.joinsMenus && previous?.kind === 'option' && widthOf(previous) !== widthOf(entry),
      body: first && widthOf(first) > widthOf(entry) ? block(widthOf(first), depth + 1) : [],
    };
  }

  function conditional(opener: Marker, depth: number): Statement {
    const branches: Branch[] = [{ ...opener, body: block(0, depth + 1) }];
    for (let next = entries[position]; next?.kind === 'branch'; next = entries[position]) {
      position++;
      branches.push({ ...next, body: block(0, depth + 1) });
    }
    return { ...opener, kind: 'if', branches, end: entries[position++] };
  }

  const body = block(0, 0);
  // An <<else>> or <<endif>> of no block stays, so that the compiler points at it.
  for (let stray = entries[position++]; stray; stray = entries[position++])
    body.push({ ...stray, kind: 'command', parts: [stray.kind === 'close' ? 'endif' : 'else'] }, ...block(0, 0));
  return body;
}
