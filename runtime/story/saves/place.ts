// Finds a saved frame in the story as it is now.

import type { Landmark } from '../names.ts';
import type { Node, Program } from '../program.ts';
import type { Edition } from './edition.ts';
import type { SavedNode } from './format.ts';
import { type Found, locate } from './locate.ts';
import { nameOf, type Outline } from './outline.ts';
import { sweep } from './sweep.ts';
import type { Tally } from './tally.ts';
import { sharedNames } from './twins.ts';

export interface Placed extends Found {
  old: Landmark[];
  at: number;
  now: Outline;
  isUnchanged: boolean;
}

type Search = (node: Node | undefined) => Placed | undefined;

/** The ways in which a place is followed into another node: splits.ts and tags.ts. */
export interface Followers {
  followSplits?: {
    rejoin(edition: Edition, saved: SavedNode, old: Landmark[], node: Node): Outline;
    firstHalfOf(edition: Edition, saved: SavedNode, node: Node, rest: Placed): Node | undefined;
  };
  followTag?(
    program: Program,
    saved: SavedNode,
    at: number,
    here: Placed | undefined,
    search: Search,
  ): Placed | undefined;
}

/** A frame of a save. With `isPending`, it stands before a statement that has not finished. */
interface Sought {
  saved: SavedNode;
  at: number;
  isPending: boolean;
}

const spell = (outline: Landmark[]) => outline.map((landmark) => landmark.kind + nameOf(landmark)).join();

function placeIn(node: Node, { saved, at, isPending }: Sought, edition: Edition, { followSplits }: Followers): Placed {
  const respelled = (saved.outline ?? []).map((landmark) => edition.respelled(landmark));
  const now = followSplits?.rejoin(edition, saved, respelled, node) ?? edition.outline(node, saved);
  // A tag says that new words are the old line's.
  const tagged = new Map(now.map(({ tag, words }) => [tag, words]));
  const old = respelled.map((landmark) =>
    landmark.tag && !saved.isCoarse ? { ...landmark, words: tagged.get(landmark.tag) ?? landmark.words } : landmark,
  );
  const sides = { old, at, now, isUnchanged: spell(old) === spell(now) };
  if ((at === 0 && !isPending) || sides.isUnchanged) return { ...sides, index: at, match: 'same' };
  if (sharedNames(old, now) === 0 && old.length !== now.length && !saved.isCoarse)
    return { ...sides, index: 0, match: 'gone' };
  return { ...sides, ...locate(old, at, now, isPending, saved.isCoarse) };
}

/** A statement under way may now be in another node than the step before it. The run stays with the statement. */
function beforeNextStep(placed: Placed): Placed {
  const { now, index } = placed;
  const [step, next] = [now[index], now[index + 1]];
  if (!step || !next || step.node === next.node) return placed;
  const moved = { ...step, node: next.node, label: next.label - 1, via: next.via ?? [] };
  return { ...placed, now: now.map((other) => (other === step ? moved : other)) };
}

export function effectsAround(outline: Landmark[], at: number): [behind: Tally, ahead: Tally] {
  const { behind, ahead } = sweep(outline, at);
  return [behind.effects, ahead.effects];
}

/** Undefined if the node is gone. */
export function place(sought: Sought, edition: Edition, followers: Followers): Placed | undefined {
  const { saved, at } = sought;
  const search: Search = (node) => node && placeIn(node, sought, edition, followers);
  const node = edition.node(saved.title);
  const rest = search(node);
  const here = (node && rest && search(followers.followSplits?.firstHalfOf(edition, saved, node, rest))) ?? rest;
  const found = followers.followTag?.(edition.program, saved, at, here, search) ?? here;
  return found && sought.isPending ? beforeNextStep(found) : found;
}
