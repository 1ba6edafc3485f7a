// The story as it is now, seen from a save: what its nodes and variables are called now, and what has been lost.
import type { Node, Program } from '../program.ts';
import type { Loss } from '../types.ts';
import { coarseOutlineOf } from './coarse.ts';
import type { SavedNode } from './format.ts';
import { fingerprintOf, type Landmark, nameOf, type Outline, outlineOf } from './outline.ts';
import { Tally } from './tally.ts';

/** How many of the names in `old` are also in `now`. */
export const sharedNames = (old: Landmark[], now: Landmark[]): number =>
  new Tally(now.map(nameOf), new Tally(old.map(nameOf))).shared;

export class Edition {
  readonly program: Program;
  readonly losses: Loss[] = [];
  /** New titles by old. */
  readonly #titles: Map<string, string>;
  readonly #variables: Map<string, string>;

  constructor(program: Program, savedNodes: SavedNode[]) {
    this.program = program;
    this.#titles = new Map(program.renamedNodes);
    this.#variables = new Map(program.renamedVariables);
    const known = new Set(savedNodes.map(({ title }) => this.title(title)));
    for (const saved of savedNodes) {
      const node = this.node(saved.title);
      // A node in a group is named after its conditions and its order, which edits change.
      if (node && (!node.header.group || fingerprintOf(node) === saved.fingerprint)) continue;
      const others = program.titles.flatMap((title) => (node || !known.has(title) ? program.node(title) : []));
      const twin = this.#findTwin(
        saved,
        others.filter(({ header }) => !header.members && (!node || header.group === node.header.group)),
      );
      if (twin) this.#titles.set(saved.title, twin.title);
      else if (!node)
        this.lose(
          'node',
          saved.title,
          `The node "${saved.title}" is gone. If it was renamed, add "was: ${saved.title}".`,
        );
    }
  }

  title(saved: string): string {
    return this.#titles.get(saved) ?? saved;
  }

  node(saved: string): Node | undefined {
    return this.program.find(this.title(saved));
  }

  variable(saved: string): string {
    return this.#variables.get(saved) ?? saved;
  }

  /** Source text, with today's names. Both sides of a comparison go through this, so a mere word does no harm. */
  respell(code: string): string {
    for (const [was, now] of this.#titles) if (was.includes(' ')) code = code.replaceAll(was, now);
    return code.replace(/[\p{L}\d_]+/gu, (word) => this.variable(this.title(word)));
  }

  respelled<T extends Landmark>(landmark: T): T {
    const { code, to } = landmark;
    if (this.#titles.size + this.#variables.size === 0) return landmark;
    return { ...landmark, code: code && this.respell(code), to: to && this.title(to) };
  }

  /** A node's outline, in the same terms as a saved one. */
  outline(node: Node, { isCoarse }: SavedNode): Outline {
    return (isCoarse ? coarseOutlineOf(node) : outlineOf(node)).map((landmark) => this.respelled(landmark));
  }

  /** Whether the node has most of what the saved one had. */
  resembles(saved: SavedNode, node: Node): boolean {
    const { outline = [] } = saved;
    return sharedNames(outline, this.outline(node, saved)) > sharedNames(outline, outline) / 2;
  }

  lose(kind: Loss['kind'], name: string, message: string): void {
    if (!this.losses.some((loss) => loss.message === message)) this.losses.push({ kind, name, message });
  }

  /** The one node with the same lines, or else the one that resembles it. */
  #findTwin(saved: SavedNode, nodes: Node[]): Node | undefined {
    const equal = nodes.filter((node) => fingerprintOf(node) === saved.fingerprint);
    const twins = equal.length === 1 ? equal : nodes.filter((node) => saved.outline && this.resembles(saved, node));
    return twins.length === 1 ? twins[0] : undefined;
  }
}
