import type { Span } from '../../source/source.ts';

const [MOST_LINES, LONGEST_LINE] = [40, 1000];
const NOTE = /(?:^|\/\/|;)\s*spinneret-(?:was|ignore).*/;
/** A rule of dashes or stars. */
const DECORATION = /^[-=*/#_~ ]+$/;

const wordsOf = (lines: string[]): string =>
  lines
    .map((text) => text.trim().replace(NOTE, '').replace(DECORATION, ''))
    .join('\n')
    .trim();

/** `lines` end with the one right above a declaration. */
function commentEnding(lines: string[]): string[] {
  const last = lines.at(-1) ?? '';
  if (last.endsWith('*/')) {
    const first = lines.findLastIndex((line) => line.includes('/*'));
    const isAlone = lines[first]?.startsWith('/*');
    return isAlone ? lines.slice(first).map((line) => line.replace(/^\/?\*+(?!\/)|\*\/$/g, '')) : [];
  }
  const mark = last.startsWith(';') ? /^;+/ : /^\/\/+/;
  return lines.slice(lines.findLastIndex((line) => !mark.test(line)) + 1).map((line) => line.replace(mark, ''));
}

/** The comment on the lines above `at`, or else at the end of its own line. */
export function commentAt({ source, start }: Span): string {
  const { line } = source.locate(start);
  const textOf = (number: number) => source.lineText(number).slice(0, LONGEST_LINE).trim();
  const count = Math.min(line - 1, MOST_LINES);
  const own = textOf(line);
  const bare = own.replace(/"[^"]*"/g, ({ length }) => '"'.repeat(length));
  const trailing = /\/\/+/.exec(bare) ?? /^[^;]*;+(?=[^;{}]*$)/.exec(bare);
  // Most declarations have none, and completion asks about them all.
  const hasOneAbove = count > 0 && /^(?:\/\/|;)|\*\/$/.test(textOf(line - 1));
  const above = hasOneAbove ? Array.from({ length: count }, (_, index) => textOf(line - count + index)) : [];
  return wordsOf(commentEnding(above)) || (trailing ? wordsOf([own.slice(trailing.index + trailing[0].length)]) : '');
}
