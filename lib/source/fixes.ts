// Hints that carry their change as data, for an editor to apply.
import type { Span } from './source.ts';

/** Puts `text` in place of a stretch of the diagnostic's file. Lines and columns count from 1; the end is exclusive. */
export interface FixEdit {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  text: string;
}

/** The edits do not overlap, and all refer to the file as it was before any of them. */
export interface Fix {
  title: string;
  edits: FixEdit[];
}

export type Change = [at: Span, text: string];

/** A fix whose places are still offsets. */
export interface Repair {
  title: string;
  changes: Change[];
}

/** A hint that is worked out only if it is shown. `repair` is given the diagnostic's own span. */
export interface Advice {
  (): string;
  repair?(at: Span): Repair | undefined;
}

/** Like a plain hint, it gives its words when it is made a string. */
export const advice = (words: () => string, repair: (at: Span) => Repair | undefined): Advice =>
  Object.assign(() => words(), { repair, toString: words });

export const withChanges = (hint: string, title: string, changes: Change[]): Advice =>
  advice(
    () => hint,
    () => (changes.length > 0 ? { title, changes } : undefined),
  );

/** A hint whose fix writes `text` in place of `at`, which by default is what the diagnostic underlines. */
export const withText = (hint: string, text: string, at?: Span): Advice =>
  advice(
    () => hint,
    (own) => ({ title: `Write ${text.trim().replace(/\s+/g, ' ')}`, changes: [[at ?? own, text]] }),
  );

/** A hint whose fix puts a backslash before each of `offsets`. */
export const withBackslashes = (hint: string, { source }: Span, offsets: number[]): Advice =>
  withChanges(
    hint,
    'Keep it as text',
    offsets.map((offset) => [source.span(offset), '\\']),
  );

/** The file's own line break, for a fix that adds a line. */
export const lineBreakOf = ({ source }: Span): string => /\r\n?|\n/.exec(source.text)?.[0] ?? '\n';

/** The blanks at the start of the line that `at` starts on. */
export function indentOf({ source, start }: Span): string {
  const text = source.lineText(source.locate(start).line);
  return text.slice(0, text.length - text.trimStart().length);
}

/** The change that adds a line above the one that `at` starts on. */
export function lineAbove(at: Span, text: string): Change {
  const { source, start } = at;
  return [source.span(start - source.locate(start).column + 1), text + lineBreakOf(at)];
}

export function fixOf({ title, changes }: Repair): Fix {
  const edits = changes.map(([{ source, start, end }, text]) => {
    const { line: endLine, column: endColumn } = source.locate(end);
    return { ...source.locate(start), endLine, endColumn, text };
  });
  return { title, edits };
}
