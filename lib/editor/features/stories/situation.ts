// What the writer is in the middle of, at a place in a story. It reads only as far as the cursor.
import { Tokens } from '../../../expression/tokens.ts';
import type { Source } from '../../../source/source.ts';
import type { StoryDialect, TextSyntax } from '../../../story/dialect.ts';
import { isCloser, isOpener } from '../completion/cursor.ts';

/** `start` is where the thing begins. */
export type Situation = { start: number } & (
  | { kind: 'header' | 'expression' | 'variable' | 'speaker' | 'markup' | 'link' | 'nothing' }
  | { kind: 'headerValue'; name: string }
  | { kind: 'keyword'; isInNode: boolean; followsWords: boolean }
  | { kind: 'arguments'; command: string }
);

const MARKS = /^\s*(?:(---)|===)/;

/** Whether dashes that follow headers come before `line`, with no end of a node between. */
export function isInBody(source: Source, line: number): boolean {
  for (let number = line - 1; number > 0; number--) {
    const mark = MARKS.exec(source.lineText(number));
    if (!mark) continue;
    let above = number - 1;
    while (above > 0 && /^\s*(?:\/\/|#|$)/.test(source.lineText(above))) above--;
    return mark[1] !== undefined && above > 0 && !/^\s*(?:===\s*(?:\/\/|$)|<<)/.test(source.lineText(above));
  }
  return false;
}

export function situationAt(dialect: StoryDialect, source: Source, offset: number): Situation {
  const { line, column } = source.locate(offset);
  const written = source.text.slice(offset - column + 1, offset).trimStart();
  const start = offset - written.length;
  const isInNode = isInBody(source, line);
  const reader = new LineReader(dialect, source, offset, isInNode);
  if (written.startsWith('<<')) return reader.command(start + 2, false);
  if (written.startsWith('//')) return { kind: 'nothing', start };
  if (isInNode) return reader.words(dialect.lineText, start + (/^[-=]>\s*/.exec(written)?.[0].length ?? 0));
  const [head, name] = /^([^\s:<]+)\s*:\s*/.exec(written) ?? [];
  if (head && name) return { kind: 'headerValue', name, start: start + head.length };
  return { kind: /^[\p{L}\p{N}_]*$/u.test(written) ? 'header' : 'nothing', start };
}

class LineReader {
  readonly #dialect: StoryDialect;
  readonly #source: Source;
  readonly #end: number;
  readonly #isInNode: boolean;

  constructor(dialect: StoryDialect, source: Source, end: number, isInNode: boolean) {
    this.#dialect = dialect;
    this.#source = source;
    this.#end = end;
    this.#isInNode = isInNode;
  }

  #from(start: number): string {
    return this.#source.text.slice(start, this.#end);
  }

  command(first: number, followsWords: boolean): Situation {
    // Commands may share a line. Only the last can be open.
    const start = first + (/^.*>>[^/]*?<</.exec(this.#from(first))?.[0].length ?? 0);
    const written = this.#from(start);
    if (written.replace(/"[^"]*"/g, '').includes('>>')) return { kind: 'nothing', start };
    const [head = '', command = ''] = /^\s*([\p{L}\p{N}_.-]*)/u.exec(written) ?? [];
    if (head === written)
      return { kind: 'keyword', start: this.#end - command.length, isInNode: this.#isInNode, followsWords };
    const own: Situation = { kind: 'arguments', command, start: start + head.length };
    const takes = this.#dialect.commands.get(command)?.takes;
    if (takes && !takes.includes('node')) return own;
    const inner = this.words(this.#dialect.commandText, own.start);
    return inner.kind === 'expression' || inner.kind === 'variable' ? inner : own;
  }

  words(syntax: TextSyntax, from: number): Situation {
    let lexer = syntax.lexer().reset(this.#from(from));
    let base = from;
    let bracket: number | undefined;
    for (let token = lexer.next(); token; token = lexer.next()) {
      const { type, text } = token;
      const start = base + token.offset;
      const end = start + text.length;
      if (text === '<<') return this.command(end, true);
      if (text === '//' && (type !== 'comment' || /\s/.test(this.#source.text.charAt(start - 1))))
        return { kind: 'nothing', start };
      const isSigil = text === '$' && 'variable' in syntax.handlers;
      if ((type === 'variable' || isSigil) && end === this.#end) return { kind: 'variable', start: start + 1 };
      if (text === '[') bracket = end;
      else if (text.endsWith(']') && type !== 'escape') bracket = undefined;
      else if (type === 'expression') {
        const close = this.#closing(end);
        if (close === undefined) return { kind: 'expression', start: end };
        base = close;
        lexer = syntax.lexer().reset(this.#from(base));
      }
    }
    const inBrackets = bracket === undefined ? undefined : this.#from(bracket);
    const [, name] =
      (inBrackets !== undefined && (syntax.tags ? /^\/?([\p{L}\p{N}_]*)$/u : /:([\p{L}\p{N}_]*)$/u).exec(inBrackets)) ||
      [];
    if (name !== undefined) return { kind: syntax.tags ? 'markup' : 'link', start: this.#end - name.length };
    return { kind: /^[\p{L}\p{N}\p{M}_ .']{0,40}$/u.test(this.#from(from)) ? 'speaker' : 'nothing', start: from };
  }

  /** The end of the bracket that closes the expression at `start`, if that comes before the cursor. */
  #closing(start: number): number | undefined {
    const tokens = new Tokens(this.#dialect.grammar, this.#source.span(start, this.#end));
    for (let depth = 1; tokens.token.type !== 'end'; ) {
      const token = tokens.take();
      depth += Number(isOpener(token)) - Number(isCloser(token));
      if (depth === 0) return token.end;
    }
    return undefined;
  }
}
