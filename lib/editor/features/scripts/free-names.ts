import type { Grammar } from '../../../expression/dialect.ts';
import { type Token, Tokens } from '../../../expression/tokens.ts';
import type { Source } from '../../../source/source.ts';
import { inOrder, type Occurrence, occurrence } from '../model/model.ts';

export function tokensOf(grammar: Grammar, source: Source): Token[] {
  const stream = new Tokens(grammar, source.span(0, source.text.length));
  const tokens: Token[] = [];
  while (stream.token.type !== 'end') tokens.push(stream.take());
  return tokens;
}

/** `known`, and the names that the script does not declare: the built-ins', the game's, and those in lines with errors. */
export function withFreeNames(known: Occurrence[], names: Token[], isCalled: (token: Token) => boolean): Occurrence[] {
  const taken = new Set(known.map(({ start }) => start));
  const all = [...known];
  for (const token of names) {
    if (taken.has(token.start)) continue;
    const free = occurrence(token, isCalled(token) ? 'function' : 'variable', token.text);
    free.key = `free ${token.key}`;
    all.push(free);
  }
  return inOrder(all);
}
