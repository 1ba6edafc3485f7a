/** A stretch of one file, as offsets into its text. */
export interface Span {
  source: Source;
  start: number;
  end: number;
}

/** The text of one file, and the way from an offset to a line and column. */
export class Source {
  readonly path: string;
  readonly text: string;
  #lineStarts: number[] | undefined;

  constructor(path: string, text: string) {
    this.path = path;
    this.text = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
  }

  get lineStarts(): number[] {
    this.#lineStarts ??= findLineStarts(this.text);
    return this.#lineStarts;
  }

  span(start: number, end: number = start): Span {
    return { source: this, start, end };
  }

  /** Lines and columns count from 1. */
  locate(offset: number): { line: number; column: number } {
    const starts = this.lineStarts;
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
  }

  lineText(line: number): string {
    const { text, lineStarts } = this;
    const start = lineStarts[line - 1] ?? text.length;
    let end = lineStarts[line] ?? text.length;
    while (end > start && (text[end - 1] === '\n' || text[end - 1] === '\r')) end--;
    return text.slice(start, end);
  }
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  const lineBreak = /\r\n?|\n/g;
  while (lineBreak.test(text)) starts.push(lineBreak.lastIndex);
  return starts;
}

export const textOf = ({ source, start, end }: Span): string => source.text.slice(start, end);

export const spanning = (first: Span, last: Span): Span => first.source.span(first.start, last.end);

/** `path:line:column`, as run-time errors and messages give a place. */
export function placeOf({ source, start }: Span): string {
  const { line, column } = source.locate(start);
  return `${source.path}:${line}:${column}`;
}
