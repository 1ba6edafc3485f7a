// Draws lines and options.
import type { Span, Text } from '../../story/types.ts';
import { type Segment, segments } from '../segments.ts';
import type { Entry } from '../types.ts';
import { typewrite } from '../typewriter.ts';
import { part } from './dom.ts';

const TAGS = new Map<string, 'strong' | 'em' | 'u' | 's'>([
  ['bold', 'strong'],
  ['b', 'strong'],
  ['italic', 'em'],
  ['i', 'em'],
  ['underline', 'u'],
  ['u', 'u'],
  ['s', 's'],
]);

/** Without `follow`, a link is only text. */
export function drawText(text: Text, follow?: (link: Span) => void): (Node | string)[] {
  const draw = (segment: Segment): Node | string => {
    if (typeof segment === 'string') return segment;
    const { span, children } = segment;
    if (follow && span.name === 'link' && 'node' in span.properties)
      return part('button', 'link', { onclick: () => follow(span) }, ...children.map(draw));
    return part(TAGS.get(span.name) ?? 'span', `markup-${span.name}`, {}, ...children.map(draw));
  };
  return segments(text).map(draw);
}

export const tagParts = ({ tags }: Text): string => tags.map((tag) => ` tag-${tag}`).join('');

export function drawEntry(entry: Entry, follow: (link: Span) => void): HTMLElement {
  const { type, speaker } = entry;
  const name = speaker ? [part('b', 'speaker', {}, speaker), ' '] : [];
  const words = part('span', 'text', {}, ...drawText(entry, type === 'line' ? follow : undefined));
  return part('p', `${type}${speaker ? ' spoken' : ''}${tagParts(entry)}`, { dir: 'auto' }, ...name, words);
}

/**
 * Types out a drawn line, and gives a function that shows the rest at once. The rest is there all along, only painted
 * clear, so the line neither reflows nor is read out piece by piece. A browser that cannot do that shows it whole.
 */
export function typeOut(drawn: HTMLElement, line: Text, speed: number, onDone: () => void): (() => void) | undefined {
  const words = drawn.lastChild;
  if (!words || !line.text || !CSS.highlights || matchMedia('(prefers-reduced-motion: reduce)').matches)
    return undefined;
  const highlight = CSS.highlights.get('spinneret-untyped') ?? new Highlight();
  const untyped = new Range();
  untyped.selectNodeContents(words);
  CSS.highlights.set('spinneret-untyped', highlight.add(untyped));

  const pieces = document.createTreeWalker(words, NodeFilter.SHOW_TEXT);
  let piece = pieces.nextNode();
  let passed = 0;
  const show = (length: number) => {
    for (; piece && passed + (piece.nodeValue?.length ?? 0) <= length; piece = pieces.nextNode())
      passed += piece.nodeValue?.length ?? 0;
    if (piece) return untyped.setStart(piece, length - passed);
    highlight.delete(untyped);
    onDone();
  };
  return typewrite(line, show, { speed });
}
