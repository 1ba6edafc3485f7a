// Finds a saved frame in the story as it is now, and lists the effects that the edits have put on its other side.
import type { Node } from '../program.ts';
import { type Edition, sharedNames } from './edition.ts';
import type { SavedNode } from './format.ts';
import { type Found, locate } from './locate.ts';
import { effectOf, type Landmark, nameOf, type Outline } from './outline.ts';
import { sweep } from './sweep.ts';
import { Tally } from './tally.ts';

export interface Placed extends Found {
  old: Landmark[];
  at: number;
  now: Outline;
  isUnchanged: boolean;
}

/** A node that has been split is read as the whole that it was: a new jump or detour gives way to its node's steps. */
function rejoin(edition: Edition, saved: SavedNode, old: Landmark[], node: Node): Outline {
  const oldNames = new Tally(old.map(nameOf));
  const joined = new Set([node]);
  let now = edition.outline(node, saved);
  let names = new Tally(now.map(nameOf));
  for (let index = 0; index < now.length; index++) {
    const exit = now[index];
    const isNew = exit?.to && names.count(nameOf(exit)) > oldNames.count(nameOf(exit));
    const target = isNew && edition.program.find(exit.to);
    if (!target || joined.has(target)) continue;
    const via = [...(exit.via ?? []), exit];
    const rest = edition.outline(target, saved).map((landmark) => ({ ...landmark, via }));
    const longer = [...now.slice(0, index), ...rest.slice(1), ...now.slice(index + 1)];
    if (sharedNames(old, longer) <= sharedNames(old, now)) continue;
    joined.add(target);
    now = longer;
    names = new Tally(now.map(nameOf));
    index--;
  }
  return now;
}

const spell = (outline: Landmark[]) => outline.map((landmark) => landmark.kind + nameOf(landmark)).join();

function placeIn(edition: Edition, saved: SavedNode, at: number, node: Node, isPending: boolean): Placed {
  const respelled = (saved.outline ?? []).map((landmark) => edition.respelled(landmark));
  const now = rejoin(edition, saved, respelled, node);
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

export function effectsAround(outline: Landmark[], at: number): [behind: Tally, ahead: Tally] {
  const { behind, ahead } = sweep(outline, at);
  return [behind.effects, ahead.effects];
}

/** Undefined if the node is gone. With `isPending`, the frame stands before a statement that has not finished. */
export function place(edition: Edition, saved: SavedNode, at: number, isPending: boolean): Placed | undefined {
  const { program } = edition;
  const search = (node: Node | undefined) => node && placeIn(edition, saved, at, node, isPending);
  const here = search(edition.node(saved.title));
  return program.followTag?.(program, saved.outline?.[at]?.tag, here, search) ?? here;
}

/** An effect behind the saved place has happened, or was in a branch not taken. It must still be behind. */
export function listCrossings(edition: Edition, { old, at, now, index, isUnchanged }: Placed): void {
  if (isUnchanged) return;
  const [wasBehind, wasAhead] = effectsAround(old, at);
  const [behind, ahead] = effectsAround(now, index);
  for (const landmark of [...old, ...now]) {
    const { kind, code, to } = landmark;
    const effect = effectOf(landmark);
    const gained = behind.count(effect) - wasBehind.count(effect);
    if (gained === 0 || !code || kind === 'move' || kind === 'wait') continue;
    const name = to ? `${code} ${to}` : code;
    const what = `"${name}" in node "${now[index]?.node.title}"`;
    if (gained > 0) edition.lose('skipped', name, `${what} is now before the saved place, so it is skipped.`);
    else if (ahead.count(effect) > wasAhead.count(effect))
      edition.lose('repeated', name, `${what} is now after the saved place, so it may happen again.`);
    else edition.lose('removed', name, `${what} is gone, but may have happened before the save.`);
  }
}
