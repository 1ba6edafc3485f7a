// Tells which `once` block, line of a group or node of a group each saved one has become.
import { withoutBlanks } from '../../names.ts';
import { type Node, nodesIn } from '../../program.ts';
import type { Edition } from '../edition.ts';
import { type Located, type Outline, outlineOf } from '../outline.ts';
import { groupBy } from '../tally.ts';
import { type LocatedMark, type Mark, marksIn, marksOf } from './describe.ts';

/** `number` holds only while the node's code is the same. */
type SavedMark = Mark & { count: number; number?: number };

export interface SavedMarks {
  node: string;
  /** The nodes that it led to. One that it leads to only now may be its second half. */
  exits?: string[] | undefined;
  marks: SavedMark[];
}

/** In jumps from the saved node. Any further off, a block that looks like a missing one is likely to be another. */
const DEEPEST_PART = 3;

/** The node's outline, in which each jump or detour that it did not have gives way to the steps that it leads to. */
function withNewExits(node: Node, exits: string[], edition: Edition): Outline {
  const met = new Set([node, ...exits.map((title) => edition.node(title))]);
  const expand = (step: Located, depth: number): Outline => {
    const target = step.to && depth < DEEPEST_PART && edition.program.find(step.to);
    if (!target || met.has(target)) return [step];
    met.add(target);
    return outlineOf(target)
      .slice(1)
      .flatMap((inner) => expand(inner, depth + 1));
  };
  return outlineOf(node).flatMap((step) => expand(step, 0));
}

/** Pairs marks by one kind of evidence after another. Equal ones pair in order, if there are as many as before. */
function pair(old: SavedMark[], now: LocatedMark[], edition: Edition) {
  const isCoarse = !old[0]?.effects || !now[0]?.effects;
  const textOf = (codes: string[] = []) => (isCoarse ? '' : withoutBlanks(edition.respell(codes.join())));
  const evidence: ((mark: Mark) => string[])[] = [
    ({ words }) => words.filter((word) => word[0] === '#' && isCoarse),
    ({ path, effects }) => (textOf(path) ? [`${textOf(path)} ${textOf(effects)}`] : []),
    ({ words }) => words.filter((word) => word[0] === '#'),
    ({ words, effects }) => [`${words} ${textOf(effects)}`],
    ({ words }) => words,
    ({ body = [], effects }) => body.map((word) => `${word} ${textOf(effects)}`),
    ({ effects }) => [textOf(effects)],
  ];
  const pairs = new Map<SavedMark, LocatedMark>();
  const unpaired = new Set(isCoarse ? [...now].sort((a, b) => a.coarseOrder - b.coarseOrder) : now);
  const pairBy = (keysOf: (mark: Mark) => string[], needsAsMany: boolean) => {
    const candidates = groupBy(unpaired, keysOf);
    const left = old.filter((mark) => !pairs.has(mark));
    // What only one mark has says more than what several share.
    for (const [key, all] of [...groupBy(left, keysOf)].sort(([, a], [, b]) => a.length - b.length)) {
      const marks = all.filter((mark) => !pairs.has(mark));
      const twins = candidates.get(key)?.filter((twin) => unpaired.has(twin)) ?? [];
      if (needsAsMany && twins.length !== marks.length) continue;
      marks.forEach((mark, index) => {
        const twin = twins[index];
        if (twin && unpaired.delete(twin)) pairs.set(mark, twin);
      });
    }
  };
  for (const keysOf of evidence) pairBy(keysOf, true);
  // What is left has been copied, or has lost a copy.
  pairBy(({ words, effects }) => [`${words} ${textOf(effects)}`], false);
  const unsure = old.filter((mark) => !pairs.has(mark));
  pairBy(({ words }) => words, false);
  return { pairs, unsure };
}

/** The new blocks that have only effects which a played `once` has lost: it has been split. */
export function halvesOf({ effects = [], isOnce }: Mark, twin: Mark | undefined, added: LocatedMark[]): LocatedMark[] {
  const lost = new Set(isOnce ? effects : []);
  for (const effect of twin?.effects ?? []) lost.delete(effect);
  return lost.size > 0
    ? added.filter(({ effects: own = [] }) => own[0] && own.every((effect) => lost.has(effect)))
    : [];
}

/** Seeks a saved node's marks among its own, and if some are missing, also in the nodes that may be parts of it. */
export function findMarks(node: Node, { exits, marks }: SavedMarks, edition: Edition) {
  const among = (now: LocatedMark[]) => ({ now, ...pair(marks, now, edition) });
  const own = among(marksOf(node, edition.program, !marks[0]?.effects));
  if (!exits || marks[0]?.when) return own;
  if (node.header.members) {
    // A plain node has become a group. Its blocks are in the group's nodes, or have become such nodes.
    const inside = among(nodesIn(node, edition.program).flatMap((member) => marksOf(member, edition.program)));
    return inside.pairs.size >= own.pairs.size ? inside : own;
  }
  if (own.pairs.size === marks.length) return own;
  const joined = among(marksIn(withNewExits(node, exits, edition)));
  return joined.pairs.size > own.pairs.size ? joined : own;
}
