// What stands before the cursor in an expression. A half-written one has no tree, so this goes by the grammar's tokens.
import type { Grammar } from '../../../expression/dialect.ts';
import { type Token, Tokens } from '../../../expression/tokens.ts';
import type { Span } from '../../../source/source.ts';

export interface Bracket {
  /** The token before it: for a call, the name. */
  before: Token | undefined;
  key: string;
  commas: number;
  /** Those directly inside it. */
  tokens: Token[];
}

export interface Cursor {
  /** The outermost first. The first stands for the expression itself. */
  brackets: Bracket[];
  /** The tokens before the word that is being written, the nearest first. */
  before: Token[];
  /** Where the text of the string that the cursor is in starts. */
  stringStart: number | undefined;
  isInComment: boolean;
}

export const isOpener = ({ key, text }: Token): boolean => /^(?::?\(\|?|[[{])$/.test(key || text);
export const isCloser = ({ key }: Token): boolean => /^(?:\|?\)|[\]}])$/.test(key);

/** `span` ends at the cursor. */
export function cursorIn(grammar: Grammar, span: Span): Cursor {
  const { source, end } = span;
  const stream = new Tokens(grammar, span);
  const lineStart = end - source.locate(end).column + 1;
  const root = (): Bracket => ({ before: undefined, key: '', commas: 0, tokens: [] });
  let brackets = [root()];
  const all: Token[] = [];
  let stringStart: number | undefined;
  while (stream.token.type !== 'end' && stringStart === undefined) {
    const token = stream.take();
    const inner = brackets.at(-1) ?? root();
    if (token.type === 'unknown' && /^["'“„]/.test(token.text) && token.start >= lineStart)
      stringStart = token.start + 1;
    else if (token.key === ';' || (token.type === 'newline' && brackets.length === 1)) brackets = [root()];
    else if (isOpener(token)) brackets.push({ ...root(), before: all.at(-1), key: token.key });
    else {
      if (isCloser(token) && brackets.length > 1) brackets.pop();
      else if (token.key === ',') inner.commas++;
      brackets.at(-1)?.tokens.push(token);
    }
    if (stringStart === undefined) all.push(token);
  }
  const last = all.at(-1);
  const gap = source.text.slice(Math.max(last?.end ?? span.start, lineStart), end);
  const isInComment =
    stringStart === undefined && (last?.type === 'unclosed' || (gap.trim() !== '' && !/\*\/\s*$/.test(gap)));
  const isWriting = last?.end === end && /[\p{L}\p{N}\p{M}_$]$/u.test(last.text);
  return { brackets, before: all.slice(-4, isWriting ? -1 : undefined).reverse(), stringStart, isInComment };
}
