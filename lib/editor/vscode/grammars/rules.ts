// The parts of a TextMate grammar. Patterns are Oniguruma's, so they are strings and not RegExps.

export interface Rule {
  name?: string;
  contentName?: string;
  include?: string;
  match?: string;
  begin?: string;
  end?: string;
  captures?: Captures;
  beginCaptures?: Captures;
  endCaptures?: Captures;
  patterns?: Rule[];
}

type Captures = Record<number, Rule>;

export interface Rules {
  patterns: Rule[];
  repository: Record<string, Rule>;
}

export const { raw } = String;

export const LETTER = raw`[\p{L}\p{N}\p{M}_]`;
export const NAME = raw`[\p{L}_]${LETTER}*+`;

export const token = (name: string, match: string): Rule => ({ name, match });
export const include = (key: string): Rule => ({ include: `#${key}` });

/** The scopes of a pattern's groups, in order. */
export const groups = (...scopes: (string | Rule)[]): Captures =>
  Object.fromEntries(scopes.map((scope, index) => [index + 1, typeof scope === 'string' ? { name: scope } : scope]));

/** Longest first, so that `<=` is not read as `<`. */
export function anyOf(spellings: Iterable<string>): string {
  const sorted = [...new Set(spellings)].sort((a, b) => b.length - a.length);
  const choices = sorted.map((spelling) => spelling.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return choices.length > 0 ? `(?:${choices.join('|')})` : '(?!)';
}

export const anyWordOf = (words: Iterable<string>): string => `(?<!${LETTER})${anyOf(words)}(?!${LETTER})`;
