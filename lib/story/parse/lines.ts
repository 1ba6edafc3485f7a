import moo from 'moo';
import { BLANKS } from '../../expression/grammar.ts';
import type { Source, Span } from '../../source/source.ts';
import type { StoryDialect } from '../dialect.ts';

/** A line with something on it, without the blanks around that. */
export interface Line extends Span {
  text: string;
  indent: number;
  /** The indentation of a blank line right above, if there is one. */
  blankAbove: number | undefined;
}

const TAB_STOP = 4;
const BLANK = new RegExp(`[${BLANKS}]`);

const lexerFor = (content: RegExp) =>
  moo.compile({
    newline: { match: /\r\n?|\n/, lineBreaks: true },
    indent: new RegExp(`[${BLANKS}]+`),
    comment: /\/\/[^\r\n]*/,
    content,
  });

const plainLines = lexerFor(/[^\r\n]+/);
const continuedLines = lexerFor(/(?:[^\r\n\\]+|\\\r\n|\\[\s\S]?)+/);

export function isBlank(character: string | undefined): boolean {
  if (character === ' ') return true;
  // Printable ASCII, which nearly all text is, needs no pattern.
  return character !== undefined && (character < ' ' || character > '~') && BLANK.test(character);
}

export function trimEnd(text: string): string {
  let end = text.length;
  while (isBlank(text[end - 1])) end--;
  return text.slice(0, end);
}

export function trimStart(text: string): string {
  let start = 0;
  while (isBlank(text[start])) start++;
  return text.slice(start);
}

function widthOf(blanks: string, tabWidth: number | undefined): number {
  let width = 0;
  for (const blank of blanks) width += blank === '\t' ? (tabWidth ?? TAB_STOP - (width % TAB_STOP)) : 1;
  return width;
}

/** The lines of a file, without blank ones and those that are only a comment. */
export function splitLines(source: Source, { continuesLines, tabWidth }: StoryDialect): Line[] {
  const lexer = (continuesLines ? continuedLines : plainLines).reset(source.text);
  const lines: Line[] = [];
  let indent = 0;
  let isEmpty = true;
  let blankAbove: number | undefined;
  for (let token = lexer.next(); token; token = lexer.next()) {
    if (token.type === 'newline') {
      if (isEmpty) blankAbove ??= indent;
      indent = 0;
      isEmpty = true;
    } else if (token.type === 'indent') indent = widthOf(token.text, tabWidth);
    else {
      isEmpty = false;
      if (token.type === 'comment') continue;
      const text = trimEnd(token.text);
      lines.push({ source, start: token.offset, end: token.offset + text.length, text, indent, blankAbove });
      blankAbove = undefined;
    }
  }
  return lines;
}

/** What is left of a line from `offset` on. */
export function restOf(line: Line, offset: number): Line {
  const text = trimStart(line.text.slice(offset - line.start));
  const { source, end, indent } = line;
  return { source, start: end - text.length, end, text, indent, blankAbove: undefined };
}
