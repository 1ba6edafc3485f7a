import type { Details, Gap, Line, Show, Stop, Template } from './definition.ts';
import { lineEvent } from './events.ts';

/** A label of a node, made ready to show and to save. All have one shape, which keeps playing fast. */
export interface Point {
  /** A type, then names that come from the content and not from the position. For a gap, its number. */
  key: string;
  id: string;
  speaker: Template | null;
  text: Template;
  markup: Details['markup'];
  tags: Details['tags'];
  uses: Details['uses'];
  options: Point[];
  /** A line of fixed words, without markup or tags. */
  isBare: boolean;
  show: Show | undefined;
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

/** The id of the line that a `#shadow:` tag points to. */
export const shadowedId = (tags: string[] | undefined): string | undefined =>
  tags?.find((tag) => tag.startsWith('shadow:'))?.replace('shadow', 'line');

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
    const isLine = Array.isArray(entry);
    const stop: Partial<Stop> = isLine ? { type: 'line', show: lineEvent } : typeof entry === 'object' ? entry : {};
    const [speaker, text, { markup, tags, uses } = {}]: Line = isLine ? entry : [null, stop.text ?? '', stop];
    const options = stop.options?.map(pointOf) ?? [];
    const content = contentName(speaker, text);
    const tag = lineTag(tags);
    // A choice has the names of all its options, which follow the word `line` in their keys.
    const names = options.map(({ key }) => key.slice(5)).join(' ') || namesOf(content, tag);
    const key = stop.type ? `${stop.type} ${names}` : `${entry}`;
    return {
      key,
      id: isLine ? idOf(content, tag) : '',
      speaker,
      text,
      markup,
      tags,
      uses,
      options,
      show: stop.show,
      isBare: isLine && !markup && !tags && ![speaker, text].some(Array.isArray),
    };
  };
  return entries.map(pointOf);
}
