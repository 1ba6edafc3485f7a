// Small helpers for building the page. Story text only ever becomes text nodes, never HTML.
import type { Text } from 'spinneret/runtime';

const TAGS: Record<string, 'strong' | 'em' | 'u'> = { bold: 'strong', italic: 'em', underline: 'u' };

export function byId(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`index.html has no #${id}.`);
  return found;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Spans can overlap, so this cuts the text at every edge and wraps each piece in the spans that cover it. */
export function styled({ text, markup }: Text): (Node | string)[] {
  const cuts = [...new Set([0, ...markup.flatMap(({ start, end }) => [start, end])])].sort((a, b) => a - b);
  return cuts.map((cut, index) => {
    let piece: Node | string = text.slice(cut, cuts[index + 1]);
    for (const { name, start, end } of markup) {
      if (start <= cut && cut < end) piece = element(TAGS[name] ?? 'span', {}, piece);
    }
    return piece;
  });
}
