// Finds, by its content, a node whose title has changed without a note.
import { type Digest, hash, type Landmark } from '../names.ts';
import type { Node, Program } from '../program.ts';
import type { Loss } from '../types.ts';
import type { SavedNode } from './format.ts';
import { fingerprintOf, nameOf } from './outline.ts';
import { Tally } from './tally.ts';

/** The features that help to tell which node a saved one is: losses/past.ts and groups.ts. */
export interface Recognisers {
  followPast?: { digestOf(node: Node, program: Program): Digest | undefined };
  followGroups?(edition: Reader, savedNodes: SavedNode[]): void;
}

/** The part of an `Edition` that reads today's nodes in a save's terms. */
export interface Reader {
  program: Program & Recognisers;
  titles: Map<string, string>;
  node(saved: string): Node | undefined;
  unknownNodes(): Node[];
  outline(node: Node, saved: SavedNode): Landmark[];
  respell(code: string): string;
  isAlike(one: string, other: string): boolean;
  respelled(landmark: Landmark): Landmark;
  lose(kind: Loss['kind'], name: string, message: string): void;
}

/** How many of the names in `old` are also in `now`. */
export const sharedNames = (old: Landmark[], now: Landmark[]): number =>
  new Tally(now.map(nameOf), new Tally(old.map(nameOf))).shared;

/** The likeness above which a node is taken for the saved one. */
export const MOSTLY = 0.5;

/** The share of the saved node's outline that this one has. */
export function likeness(edition: Reader, saved: SavedNode, node: Node): number {
  const outline = saved.outline?.map((landmark) => edition.respelled(landmark));
  return outline ? sharedNames(outline, edition.outline(node, saved)) / sharedNames(outline, outline) || 0 : 0;
}

export function hasSameEffects({ program }: Reader, { left }: SavedNode, node: Node): boolean {
  const now = program.followPast?.digestOf(node, program);
  return `${[left?.effects, left?.moves]}` === `${[now?.effects, now?.moves]}`;
}

/** Many nodes have no lines, and two may have the same ones. */
export function isCopy(edition: Reader, saved: SavedNode, node: Node): boolean {
  const { fingerprint, outline } = saved;
  const codes = (landmarks: Landmark[]) => edition.respell(landmarks.flatMap(({ code }) => code ?? []).join());
  if (fingerprintOf(node) !== fingerprint) return false;
  if (fingerprint === hash('')) return hasSameEffects(edition, saved, node);
  return !outline || codes(outline) === codes(edition.outline(node, saved));
}

/** The one node that is most like the saved one, if its likeness is above `least`. */
export function mostAlike(edition: Reader, saved: SavedNode, nodes: Node[], least = MOSTLY): Node | undefined {
  const [best, second] = nodes
    .map((node) => ({ node, score: likeness(edition, saved, node) }))
    .sort((a, b) => b.score - a.score);
  return best && best.score > Math.max(least, second?.score ?? 0) ? best.node : undefined;
}

export function findTwin(edition: Reader, saved: SavedNode): Node | undefined {
  const nodes = edition.unknownNodes();
  const copies = nodes.filter((node) => isCopy(edition, saved, node));
  return copies.length === 1 ? copies[0] : mostAlike(edition, saved, nodes);
}
