// Works out what each line of a node is nested in, as Yarn Spinner's IndentAwareLexer does. There the indentation of
// comments and of blank lines counts too.
import type { Entry } from './entries.ts';
import { type Gap, gapsAbove } from './lines.ts';
import type { Reading } from './reading.ts';
import { warnOfGap } from './slips/menus.ts';

/** The option bodies that are open at a place. */
class Bodies {
  indents: number[] = [];
  /** The indentation of the line just passed, if it is an option. */
  option: number | undefined;
  /** The level at which a blank line has ended the options since the last entry. */
  partedAt: number | undefined;

  get level(): number {
    return this.indents.length;
  }

  get parts(): boolean {
    return this.partedAt === this.level;
  }

  enter(indent: number, isBlank = false): void {
    const { indents, option, level } = this;
    this.option = undefined;
    if (option !== undefined && indent > option) indents.push(indent);
    while (indent < (indents.at(-1) ?? 0)) indents.pop();
    // A blank line counts only right under an option, or where it closes the outermost body.
    if (isBlank && (option !== undefined || (level > 0 && this.level === 0)))
      this.partedAt = Math.min(level, this.level);
  }

  after(gaps: Pick<Gap, 'indent' | 'isBlank'>[], indent: number): Bodies {
    const next = new Bodies();
    next.indents = [...this.indents];
    next.option = this.option;
    for (const gap of gaps) next.enter(gap.indent, gap.isBlank);
    next.enter(indent);
    return next;
  }
}

type Note = [Entry, 'joined' | 'cutOff'];

/** Sets each entry's `level` and `parts`. With `gapsCut`, what stands between two lines can end a body. */
function measure(entries: Entry[], tabWidth: number | undefined, gapsCut: boolean): Note[] {
  const notes: Note[] = [];
  /** The kind of group that each open level ends with so far. */
  const groups: (string | undefined)[] = [];
  let bodies = new Bodies();
  for (const entry of entries) {
    const { line, content } = entry;
    const group = content.kind === 'arrow' ? content.group : undefined;
    bodies.partedAt = undefined;
    if (line.gapStart === undefined || (bodies.level === 0 && bodies.option === undefined)) bodies.enter(line.indent);
    else {
      const seen = bodies.after([], line.indent);
      const all = gapsAbove(line, tabWidth);
      const comments = all.filter(({ isBlank }) => !isBlank);
      const levels = [seen.level, bodies.after(comments, line.indent).level];
      const isSibling = group !== undefined && levels.some((level) => groups[level] === group);
      // Unlike in the engine, a blank line that more of a body follows does not end that body.
      const gaps = isSibling ? all : comments;
      const read = bodies.after(gaps, line.indent);
      const emptied = gaps.map(({ indent, isBlank }) => ({ indent: isBlank ? 0 : indent, isBlank }));
      const trimmed = bodies.after(emptied, line.indent);
      if (read.level < seen.level) {
        if (gapsCut) notes.push([entry, 'cutOff']);
        else if (line.blankAbove !== undefined) seen.partedAt = seen.level;
      } else if (isSibling && !read.parts && (trimmed.parts || trimmed.level < read.level))
        notes.push([entry, 'joined']);
      bodies = gapsCut || (isSibling && read.level === seen.level) ? read : seen;
    }
    entry.level = bodies.level;
    entry.parts = bodies.parts;
    groups[entry.level] = group;
    groups[entry.level + 1] = undefined;
    if (group) bodies.option = line.indent;
  }
  return notes;
}

/** Whether each block ends in the body that it starts in. */
function blocksAreWhole(entries: Entry[]): boolean {
  const open: number[] = [];
  for (const { level, content } of entries) {
    const continues = content.kind === 'branch' || content.kind === 'close';
    if (level < (open.at(-1) ?? 0) || (continues && level !== open.at(-1))) return false;
    if (content.kind === 'open') open.push(level);
    else if (content.kind === 'close') open.pop();
  }
  return true;
}

export function layOut(reading: Reading, entries: Entry[]): void {
  const { tabWidth } = reading.dialect;
  let notes = measure(entries, tabWidth, true);
  // The engine refuses a node in which a gap cuts a block in two. Here it is read as it looks.
  if (!blocksAreWhole(entries)) notes = measure(entries, tabWidth, false);
  for (const [{ line }, effect] of notes) warnOfGap(reading, line, effect);
}
