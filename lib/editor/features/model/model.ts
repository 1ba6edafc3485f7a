// What the features know of a story or a script, in terms that no dialect owns.
import type { Dialect } from '../../../expression/dialect.ts';
import type { Language } from '../../../language/language.ts';
import type { CompileOptions } from '../../../language/options.ts';
import type { Source, Span } from '../../../source/source.ts';

export type Kind =
  | 'node'
  | 'variable'
  | 'parameter'
  | 'function'
  | 'event'
  | 'command'
  | 'speaker'
  | 'enum'
  | 'case'
  | 'table'
  | 'generator'
  | 'field'
  | 'header'
  | 'markup'
  | 'keyword'
  | 'file';

/** A name where it stands, without its sigil or its quotes. */
export interface Occurrence extends Span {
  kind: Kind;
  name: string;
  /** The same for all that mean one thing in one story or script. */
  key: string;
  role: 'declaration' | 'write' | 'read';
  /** Where a declaration can be named, if that is not everywhere. */
  scope?: Span | undefined;
  /** A declaration in one line. */
  heading?: string | undefined;
  params?: string[] | undefined;
  /** The file that it leads to. */
  target?: string | undefined;
  /** For the declaration of an import: the name in its module. */
  imported?: string | undefined;
  /** Whether it is in a stored expression, where a field may stand in for it. */
  isDeferred?: boolean | undefined;
}

/** An entry of the outline. Its span is all that belongs to it. */
export interface Section extends Span {
  kind: Kind;
  name: string;
  nameAt: Span;
  children: Section[];
}

export interface FileModel {
  source: Source;
  /** In reading order. One place has several where a script's blocks give it different meanings. */
  occurrences: Occurrence[];
  sections: Section[];
  /** Each runs from the line that stays in view to the last that is hidden. */
  folds: Span[];
}

export interface Model {
  language: Language;
  /** The language's own, or that of the engine that a script is written for. */
  dialect: Dialect;
  options: CompileOptions;
  files: FileModel[];
  keywords: string[];
  /** Whether a call's arguments follow its name without brackets. */
  hasBareCalls?: boolean;
}

export const holds = ({ start, end }: Span, offset: number): boolean => start <= offset && offset <= end;

export const inOrder = <T extends Span>(spans: T[]): T[] => spans.sort((a, b) => a.start - b.start);

export const fileIn = (model: Model | undefined, path: string): FileModel | undefined =>
  model?.files.find(({ source }) => source.path === path);

export function occurrence(
  { source, start, end }: Span,
  kind: Kind,
  name: string,
  role: Occurrence['role'] = 'read',
): Occurrence {
  return { source, start, end, kind, name, key: `${kind} ${name}`, role };
}

/** Where `name` stands in `span`, which may also have a sigil, quotes, brackets or arguments. */
export function nameIn({ source, start, end }: Span, name: string): Span | undefined {
  const found = source.text.slice(start, end).indexOf(name);
  return found < 0 ? undefined : source.span(start + found, start + found + name.length);
}

export function section(nameAt: Occurrence, { start, end }: Span, children: Section[] = []): Section {
  const { source, kind, name } = nameAt;
  return { source, start: Math.min(start, nameAt.start), end: Math.max(end, nameAt.end), kind, name, nameAt, children };
}

export const lineStartOf = ({ source, start }: Span): number => start - source.locate(start).column + 1;

/** From `start` to the end of the line above the one that `closer` is on. */
export const upTo = (start: number, closer: Span): Span =>
  closer.source.span(start, Math.max(start, lineStartOf(closer) - 1));
