// Lists what edits have done to the effects of the nodes that a run has left. Only a story with effects or
// several nodes needs this.
import type { Digest, Landmark } from '../../names.ts';
import type { Node, Program } from '../../program.ts';
import type { Edition } from '../edition.ts';
import type { SaveData, SavedNode } from '../format.ts';
import { effectOf, hashOfEffect, isListed, type Outline, outlineOf } from '../outline.ts';
import { type Followers, type Placed, place } from '../place.ts';
import { Tally } from '../tally.ts';
import { withoutAdditions } from './additions.ts';
import { pastOf } from './causes.ts';
import { type Changes, changesSince, loseChanges } from './changes.ts';
import { loseEffect } from './crossings.ts';
import { Lookup } from './lookup.ts';

/** A node that a save has left, in the story as it is now. */
interface Revisit {
  node: Node;
  left: Digest;
  lookup: Lookup;
  edition: Edition;
}

/** That of a node whose chapter has not been fetched is known only from a save. */
function digestOf(node: Node, { computed }: Program): Digest | undefined {
  if (!node.standIn) node.digest ??= pastOf(outlineOf(node), Infinity, computed).digest;
  return node.digest;
}

/** The node beside what it was, with all its parts if it has been split. Lists an effect that is nowhere to be found. */
function compare({ node, left, lookup, edition }: Revisit, saved: SavedNode, story: Followers): Placed | undefined {
  const { title } = node;
  const own = lookup.among([node]);
  const find = (hashed: string) => (own.get(hashed) ?? lookup.anywhere(hashed))[0];
  if (!left.effects.every(find))
    edition.lose('removed', title, `An effect in node "${title}" is gone, but may have happened before the save.`);
  const outline = [...left.effects, ...left.moves].flatMap((hashed) => find(hashed) ?? []);
  return place({ saved: { ...saved, outline }, at: 0, isPending: false }, edition, story);
}

/** Lists the effects that the node has gained or lost. */
function listEffects({ node, lookup, edition }: Revisit, old: Landmark[], now: Outline): void {
  const [before, after] = [new Tally(old.map(effectOf)), new Tally(now.map(effectOf))];
  const change = (step: Landmark) => (isListed(step) ? after.count(effectOf(step)) - before.count(effectOf(step)) : 0);
  for (const step of now) {
    // A node that has been put on the way may be the first half of the one that came next.
    const isTakenOver = () => step.node !== node && lookup.hasLeftItsNode(step);
    if (change(step) > 0 && !isTakenOver()) loseEffect(edition, 'skipped', step, step.node.title);
  }
  for (const step of old.filter((step) => change(step) < 0)) {
    const isElsewhere = lookup.anywhere(hashOfEffect(step)).some((other) => other.node !== node);
    loseEffect(edition, isElsewhere ? 'repeated' : 'removed', step, node.title);
  }
}

function listMoves({ node: { title }, left, lookup, edition }: Revisit, parts: Node[]): void {
  const kept = lookup.among(parts);
  const counts = new Tally(left.moves);
  const isGone = (move: string) => (kept.get(move)?.length ?? 0) < counts.count(move);
  if (left.moves.some((move) => isGone(move) && lookup.mayHaveTaken(move)))
    edition.lose('changed', title, `A jump or return in node "${title}" is gone, and the run may have taken it.`);
}

/** A hash does not tell how the save spelled a renamed thing, so the reading that fits it best counts. */
function leastChanges({ left, lookup, edition }: Revisit, readings: Outline[]): Changes {
  const size = ({ displaced, isReordered }: Changes) => displaced.length + Number(isReordered);
  return readings
    .flatMap((outline) => [outline.map((step) => lookup.asSaved(step)), outline])
    .map((outline) => changesSince(left, pastOf(outline, Infinity, edition.program.computed)))
    .reduce((best, other) => ((other.unmatched - best.unmatched || size(other) - size(best)) < 0 ? other : best));
}

export function listLossesIn(saved: SavedNode, lookup: Lookup, edition: Edition, story: Followers): void {
  const { left } = saved;
  const node = edition.node(saved.title);
  const digest = left && node && !node.standIn && digestOf(node, edition.program);
  if (!digest || JSON.stringify(left) === JSON.stringify(digest)) return;
  const revisit = { node, left, lookup, edition };
  const placed = compare(revisit, saved, story);
  if (!placed) return;
  const parts = [...new Set([node, ...placed.now.map((step) => step.node)])];
  const old = { ...left, effects: placed.old.map(hashOfEffect) };
  const [whole = [], own = []] = [placed.now, outlineOf(node)].map((outline) =>
    withoutAdditions(outline, Infinity, old, edition),
  );
  listEffects(revisit, placed.old, whole);
  listMoves(revisit, parts);
  // What a jump leads to may be no part of this node, but the first half of the next.
  loseChanges(edition, leastChanges(revisit, [whole, own]), node.title);
  for (const part of parts) edition.passed.add(part);
}

/** A run that came from the story's old start has missed a new one. */
export function listNewStart({ start }: SaveData, lookup: Lookup, edition: Edition): void {
  const [was, now] = [start && edition.node(start), edition.program.node(edition.program.start)];
  if (!was || was === now) return;
  const played = edition.playedNodes();
  if (!played.includes(was) || played.includes(now)) return;
  edition.passed.add(now);
  for (const step of outlineOf(now))
    if (isListed(step) && !lookup.hasLeftItsNode(step)) loseEffect(edition, 'skipped', step, now.title);
}

function listLosses(saved: SaveData, edition: Edition, story: Followers): void {
  const lookup = new Lookup(saved, edition);
  for (const node of saved.nodes) listLossesIn(node, lookup, edition, story);
  listNewStart(saved, lookup, edition);
}

export const followPast = { digestOf, listLosses };
