import type { Line, Script, Show, Stop, Template } from './definition.ts';
import { lineEvent } from './events.ts';
import type { Node } from './program.ts';

/** A line, option or stop, made ready to show. All have one small shape: playing is mostly waiting for memory. */
export interface Point {
  show: Show | undefined;
  speaker: Template | null;
  text: Template;
  id: string;
  /** Undefined for a line that is two strings and nothing more. */
  details: Partial<Stop> | undefined;
  options: Point[];
}

/** Stands for every empty array that is never changed. */
export const NONE: never[] = [];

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

/** The points of a script by label. Its header and gaps have none. */
export function pointsOf(title: string, script: Script): (Point | undefined)[] {
  const idOf = lineIds(title);
  // Reading by index needs no iterator, which is slow in code that runs once.
  const line = ({ 0: speaker, 1: text, 2: details }: Line): Point => ({
    show: lineEvent,
    speaker,
    text,
    id: idOf(contentName(speaker, text), lineTag(details?.tags)),
    details,
    options: NONE,
  });
  const stop = (details: Stop): Point => ({
    show: details.show,
    speaker: null,
    text: details.text ?? '',
    id: '',
    details,
    options: details.options?.map(line) ?? NONE,
  });
  return script.map((entry) =>
    Array.isArray(entry) ? line(entry) : typeof entry === 'object' && 'type' in entry ? stop(entry) : undefined,
  );
}

/** A choice has the names of all its options. */
const namesAt = ({ speaker, text, details, options }: Point): string =>
  options.map(namesAt).join(' ') || namesOf(contentName(speaker, text), lineTag(details?.tags));

/** How a save knows a point: its type, then names that come from its content and not from its position. */
export const keyOf = (point: Point): string => `${point.details?.type ?? 'line'} ${namesAt(point)}`;

/** The key at each label, joined by commas. For a gap that is its number. */
export const outlineOf = (node: Node | undefined): string =>
  node?.points.map((point, label) => (point ? keyOf(point) : label && node.script[label])).join() ?? '';
