import type { Gap, Line, Markup, Stop, Template } from './definition.ts';

/** A label of a node, made ready to show and to save. All have one shape, which keeps playing fast. */
export interface Point {
  type: Stop['type'] | 'line' | 'gap';
  /** The type, then names that come from the content and not from the position. For a gap, its number. */
  key: string;
  id: string;
  speaker: Template | null;
  text: Template;
  markup: Markup[] | undefined;
  tags: string[] | undefined;
  options: Point[];
  uses: string[] | undefined;
}

/** FNV-1a. Saves and string tables hold these names, so this can never change. */
export function hash(text: string): string {
  let state = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) state = Math.imul(state ^ text.charCodeAt(at), 0x01000193);
  return (state >>> 2).toString(36);
}

const wordsOf = (template: Template | null): string =>
  Array.isArray(template) ? template.filter((part) => typeof part === 'string').join('{}') : (template ?? '');

export const contentName = (speaker: Template | null, text: Template): string =>
  hash(`${wordsOf(speaker)}:${wordsOf(text)}`);

export const lineTag = (tags: string[] | undefined): string | undefined => tags?.find((tag) => tag.startsWith('line:'));

/** A tagged line keeps its content's name too, so that adding `#line:` tags does not orphan a save. */
export const namesOf = (content: string, tag: string | undefined): string =>
  tag ? `${content} #${hash(tag)}` : content;

/** Gives a node's lines their ids, in order: the tag, else the title and content, numbered where that repeats. */
export function lineIds(title: string): (content: string, tag: string | undefined) => string {
  const counts = new Map<string, number>();
  return (content, tag) => {
    if (tag) return tag;
    const count = (counts.get(content) ?? 0) + 1;
    counts.set(content, count);
    return `line:${title}-${content}${count > 1 ? `-${count}` : ''}`;
  };
}

export function pointsOf(title: string, entries: (Line | Stop | Gap)[]): Point[] {
  const idOf = lineIds(title);
  const pointOf = (entry: Line | Stop | Gap): Point => {
    const stop: Partial<Stop> = typeof entry === 'object' && !Array.isArray(entry) ? entry : {};
    const [speaker, text, details = {}]: Line = Array.isArray(entry) ? entry : [null, stop.text ?? '', stop];
    const { markup, tags, uses } = details;
    const type = stop.type ?? (typeof entry === 'number' ? 'gap' : 'line');
    const options = stop.options?.map(pointOf) ?? [];
    const content = contentName(speaker, text);
    const tag = lineTag(tags);
    const names = stop.options ? options.map(({ key }) => key.slice('line '.length)).join(' ') : namesOf(content, tag);
    const key = type === 'gap' ? `${entry}` : `${type} ${names}`;
    return { type, key, id: type === 'line' ? idOf(content, tag) : '', speaker, text, markup, tags, options, uses };
  };
  return entries.map(pointOf);
}
