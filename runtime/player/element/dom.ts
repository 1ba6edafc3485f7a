/// <reference lib="dom" preserve="true" />
/// <reference lib="dom.iterable" preserve="true" />

/** An element that a game can style as `::part(name)`. Strings become text nodes, so story text is never HTML. */
export function part<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  name: string,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.setAttribute('part', name);
  element.append(...children);
  return element;
}

export const button = (name: string, onclick: (event: MouseEvent) => unknown, ...children: (Node | string)[]) =>
  part('button', `button ${name}`, { type: 'button', onclick }, ...children);
