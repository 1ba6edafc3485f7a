// The story as it is now, seen from a save: what its nodes and variables are called now, and what has been lost.

import { type Landmark, withoutBlanks } from '../names.ts';
import type { Node, Program } from '../program.ts';
import type { Loss } from '../types.ts';
import { coarseOutlineOf } from './coarse.ts';
import type { SavedNode } from './format.ts';
import { type Outline, outlineOf } from './outline.ts';
import { findTwin, type Reader } from './twins.ts';

export class Edition implements Reader {
  readonly program: Reader['program'];
  readonly losses: Loss[] = [];
  /** Nodes that edits have put behind the saved place. Later saves must know them, as if they had been left. */
  readonly passed = new Set<Node>();
  /** New titles by old. */
  readonly titles: Map<string, string>;
  readonly #savedNodes: SavedNode[];
  readonly #variables: Map<string, string>;

  constructor(program: Program, savedNodes: SavedNode[]) {
    this.program = program;
    this.titles = new Map(program.renamedNodes);
    this.#variables = new Map(program.renamedVariables);
    this.#savedNodes = savedNodes;
    this.program.followGroups?.(this, savedNodes);
    for (const saved of savedNodes) {
      const { title } = saved;
      if (this.node(title)) continue;
      const twin = this.#ungrouped(saved) ?? findTwin(this, saved);
      if (twin) this.titles.set(title, twin.title);
      else this.lose('node', title, `The node "${title}" is gone. If it was renamed, add "was: ${title}".`);
    }
  }

  /** Those that the save has never been in. */
  unknownNodes(): Node[] {
    const known = new Set(this.#savedNodes.map(({ title }) => this.title(title)));
    const nodes = this.program.titles.flatMap((title) => (known.has(title) ? [] : this.program.node(title)));
    return nodes.filter(({ header }) => !header.members);
  }

  playedNodes(): Node[] {
    return this.#savedNodes.flatMap(({ title }) => this.node(title) ?? []);
  }

  title(saved: string): string {
    return this.titles.get(saved) ?? saved;
  }

  node(saved: string): Node | undefined {
    return this.program.find(this.title(saved));
  }

  variable(saved: string): string {
    return this.#variables.get(saved) ?? saved;
  }

  /** Source text, with today's names. Both sides of a comparison go through this, so a mere word does no harm. */
  respell(code: string): string {
    for (const [was, now] of this.titles) if (was.includes(' ')) code = code.replaceAll(was, now);
    return code.replace(/[\p{L}\d_]+/gu, (word) => this.variable(this.title(word)));
  }

  /** Whether two texts differ only in blanks and renamings. */
  isAlike(one: string, other: string): boolean {
    return withoutBlanks(this.respell(one)) === withoutBlanks(this.respell(other));
  }

  respelled<T extends Landmark>(landmark: T): T {
    const { code, to } = landmark;
    if (this.titles.size + this.#variables.size === 0) return landmark;
    return { ...landmark, code: code && this.respell(code), to: to && this.title(to) };
  }

  /** A node's outline, in the same terms as a saved one. */
  outline(node: Node, { isCoarse }: SavedNode): Outline {
    return (isCoarse ? coarseOutlineOf(node) : outlineOf(node)).map((landmark) => this.respelled(landmark));
  }

  lose(kind: Loss['kind'], name: string, message: string): void {
    if (!this.losses.some((loss) => loss.message === message)) this.losses.push({ kind, name, message });
  }

  /** A group that is now a plain node has taken its nodes in. They had its effects, and it had their visits. */
  #ungrouped(saved: SavedNode): Node | undefined {
    const group = this.#savedNodes.find(({ title }) => saved.when && saved.title.startsWith(`${title}.`));
    const node = group && this.node(group.title);
    if (!node || node.header.members) return undefined;
    saved.visits = 0;
    group.left = undefined;
    return node;
  }
}
