// A node that has been split is read as the whole that it was. Only a story with several nodes needs this.
import { type Flow, startOf, stepOf } from '../flow.ts';
import type { Landmark } from '../names.ts';
import { type Node, nodesIn } from '../program.ts';
import type { Edition } from './edition.ts';
import type { SavedFrame, SavedNode } from './format.ts';
import { effectOf, type Located, landmarkOf, nameOf, type Outline } from './outline.ts';
import type { Placed } from './place.ts';
import { Tally } from './tally.ts';
import { mostAlike } from './twins.ts';

const MOST_INTERLUDES = 2;

/** The node's outline, in which each new jump or detour gives way to its node's steps if the old outline had them. */
function rejoin(edition: Edition, saved: SavedNode, old: Landmark[], node: Node): Outline {
  const own = edition.outline(node, saved);
  const oldNames = new Tally(old.map(nameOf));
  const names = new Tally(own.map(nameOf), oldNames);
  const joined = new Set([node]);
  const count = (landmarks: Outline, change: number) => {
    for (const landmark of landmarks) names.add(nameOf(landmark), change);
  };
  // A coarse outline lacks the branches that have no event.
  const isOld = (step: Landmark) => step.kind === 'branch' || !step.words || oldNames.count(step.words) > 0;

  /** `interludes` is how many nodes with nothing of the old one may still lie on the way to a part. */
  const expand = (exit: Located, interludes: number): Outline => {
    // A coarse outline has no jumps, so any may be new, and only a node made wholly of its steps is taken for a part.
    const { code, to } = saved.isCoarse ? landmarkOf(stepOf({ node: exit.node, at: exit.label })) : exit;
    const name = nameOf(exit);
    const isNew = !name || names.count(name) > oldNames.count(name);
    const target = isNew && (to ? edition.program.find(to) : code === 'group' && memberLike(edition, saved, exit.node));
    if (!target || joined.has(target)) return [exit];
    const { shared } = names;
    const via = [...(exit.via ?? []), { ...exit, code, to }];
    let rest = edition.outline(target, saved).slice(1);
    count(rest, 1);
    const isPart = () => names.shared > shared && (!saved.isCoarse || rest.every(isOld));
    const mayLeadToPart = () =>
      !saved.isCoarse && names.shared < oldNames.size && !edition.playedNodes().includes(target);
    const wasPart = isPart();
    joined.add(target);
    const further = wasPart ? MOST_INTERLUDES : interludes - 1;
    if (wasPart || (interludes > 0 && mayLeadToPart()))
      rest = rest.flatMap((landmark) => expand(Object.assign(landmark, { via }), further));
    if (wasPart || isPart()) {
      count([exit], -1);
      return rest;
    }
    joined.delete(target);
    count(rest, -1);
    return [exit];
  };
  return own.flatMap((exit) => expand(exit, MOST_INTERLUDES));
}

/** Of a node that has become a group: the node in it that is most like the old one. */
const memberLike = (edition: Edition, saved: SavedNode, group: Node) =>
  mostAlike(edition, saved, nodesIn(group, edition.program), 0);

/**
 * A node that the save has never been in, which goes on to `node` and has effects that `node` has lost, and no others.
 * It is no half of it if the way that the run has come passes it by.
 */
function firstHalfOf(edition: Edition, saved: SavedNode, node: Node, { old, now }: Placed): Node | undefined {
  const lost = new Tally(old.map(effectOf));
  for (const landmark of now) if (lost.count(effectOf(landmark)) > 0) lost.add(effectOf(landmark), -1);
  if (lost.size === 0 || saved.isCoarse) return undefined;
  const isLedTo = ({ title }: Node) =>
    edition.playedNodes().some(({ steps }) => steps.some(({ id, text }) => !id && text === title));
  return edition.unknownNodes().find((other) => {
    const last = other.steps.at(-1);
    if (last?.kind !== 'move' || last.text !== node.title || (isLedTo(node) && !isLedTo(other))) return false;
    const { shared, size } = new Tally(edition.outline(other, saved).slice(0, -1).map(effectOf), lost);
    return size > 0 && shared === size;
  });
}

/** Takes the run through the jumps and detours that now lie between a frame's old node and its place. */
function travel(flow: Flow, { now, index }: Placed, { locals }: SavedFrame, edition: Edition): void {
  const { node: here, via = [] } = now[index] ?? {};
  for (const { node } of now.slice(0, index))
    if (node !== here && !via.some((exit) => exit.node === node)) edition.passed.add(node);
  for (const { node, label: at, kind, code, to } of via) {
    flow.frame = { ...startOf(node), at, locals };
    if (kind === 'pause') flow.callers = [...flow.callers, flow.frame];
    else if (code === 'jump') flow.jump(to);
    else flow.countVisit();
  }
}

export const followSplits = { rejoin, firstHalfOf, travel };
