import type { Edge, NodeFlow } from './edges.ts';
import type { Targets } from './targets.ts';

/** The titles that a run can get to from those that it has been started at. */
export class Reach {
  readonly titles = new Set<string>();
  /** Whether it has met a jump that could lead anywhere. */
  isOpen = false;
  readonly #edges = new Map<string, Edge[][]>();
  readonly #followed = new Set<Targets>();

  /** Only the edges that `counts` accepts are followed. */
  constructor(flows: NodeFlow[], counts: (edge: Edge) => boolean) {
    for (const { node, edges } of flows) {
      const group = this.#edges.get(node.title.text) ?? [];
      group.push(edges.filter(counts));
      this.#edges.set(node.title.text, group);
    }
  }

  /** Gives the titles that this adds, `start` first. */
  startAt(start: string): string[] {
    const added: string[] = [];
    const add = (title: string) => {
      if (!this.titles.has(title)) added.push(title);
      this.titles.add(title);
    };
    add(start);
    for (const title of added) {
      for (const { to } of this.#edges.get(title)?.flat() ?? []) {
        if (to === 'anywhere') this.isOpen = true;
        else if (!this.#followed.has(to)) to.forEach(add);
        this.#followed.add(to);
      }
    }
    return added;
  }
}

/**
 * Splits what `reach` has not got to into islands, each with its way in first: a node that no other leads to, or
 * failing that the first node of a circle.
 */
export function islandsBeyond(reach: Reach, flows: NodeFlow[]): string[][] {
  const titles = [...new Set(flows.map(({ node }) => node.title.text))].filter((title) => !reach.titles.has(title));
  const leads = flows.flatMap(({ node, edges }) =>
    edges.flatMap(({ to, isLive }) => (isLive && to !== 'anywhere' && to[0] !== node.title.text ? [to] : [])),
  );
  const ledTo = new Set([...new Set(leads)].flat());
  return [...titles.filter((title) => !ledTo.has(title)), ...titles]
    .map((title) => reach.startAt(title))
    .filter((island) => island.length > 0);
}
