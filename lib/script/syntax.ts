// What the two script parsers do alike.
import type { Tokens } from '../expression/tokens.ts';
import { type Name, name } from '../expression/tree.ts';
import { type Diagnostics, Refusal } from '../source/diagnostics.ts';
import type { Span } from '../source/source.ts';

export const unclosedComment = ({ source, start }: Span): Refusal =>
  new Refusal('unclosed-block', source.span(start, start + 2), 'This comment is never closed.', 'End it with "*/".');

/** Reads the name that something is declared with. */
export function readName(tokens: Tokens, keywords: Set<string>): Name {
  const hint = "A name is made of letters, digits and underscores, and is none of the language's own words.";
  if (keywords.has(tokens.token.key)) throw tokens.unexpected('a name', hint);
  const token = tokens.expectType('name', 'a name', hint);
  return name(token, token.text);
}

/** Reports what stopped a statement, so that the next can be read. A limit ends the file: the rest would meet it too. */
export function reportRefusal(error: unknown, diagnostics: Diagnostics): void {
  if (!(error instanceof Refusal) || error.code === 'limit-exceeded') throw error;
  diagnostics.report(error.code, error.span, error.message, error.hint);
}
