// Picks one line of a line group, or one node of a node group.
import { fail } from '../errors.ts';
import { random, randomBelow } from '../random.ts';
import type { Flow } from './flow.ts';
import { markOfMember, markSeen, timesSeen } from './marks.ts';
import { detour } from './moves.ts';
import type { Node } from './program.ts';
import { rehearse } from './rehearse.ts';
import type { Candidate } from './types.ts';

type Item = [available: unknown, complexity: number, mark: number, id: string];

function lowest(candidates: Candidate[], measure: (candidate: Candidate) => number): Candidate[] {
  const least = candidates.reduce((smallest, candidate) => Math.min(smallest, measure(candidate)), Infinity);
  return candidates.filter((candidate) => measure(candidate) === least);
}

const best = (candidates: Candidate[]) => lowest(candidates, ({ complexity }) => -complexity);
const bestLeastRecent = (candidates: Candidate[]) => best(lowest(candidates, ({ views }) => views));

function select(run: Flow, candidates: Candidate[]): Candidate | undefined {
  const { saliency = 'random-best-least-recent' } = run.options;
  switch (saliency) {
    case 'first':
      return candidates[0];
    case 'best':
      return best(candidates)[0];
    case 'best-least-recent':
      return bestLeastRecent(candidates)[0];
    case 'random-best-least-recent': {
      const equals = bestLeastRecent(candidates);
      return equals[equals.length > 1 ? randomBelow(run, equals.length) : 0];
    }
  }
  if (typeof saliency !== 'function')
    fail(`"${saliency}" is not a saliency strategy. Use first, best, best-least-recent or random-best-least-recent.`);
  const picked = saliency([...candidates], () => random(run));
  if (picked === null || picked === undefined || picked === -1) return undefined;
  const candidate = typeof picked === 'number' ? candidates[picked] : candidates.find(({ id }) => id === picked.id);
  return candidate ?? fail('The saliency function must give one of its candidates, an index, or null.');
}

const candidatesAmong = (run: Flow, open: Item[], node?: Node): Candidate[] =>
  open.map(([, complexity, mark, id]) => ({ id, complexity, views: timesSeen(run, mark, node) }));

/** The index of the item to play, which is then counted as seen; -1 for none. */
function pick(run: Flow, items: Item[]): number {
  const open = items.filter(([available]) => available);
  const candidates = candidatesAmong(run, open);
  const chosen = candidates.length > 0 && select(run, candidates);
  const item = chosen && open[candidates.indexOf(chosen)];
  if (!item) return -1;
  markSeen(run, item[2]);
  return items.indexOf(item);
}

/** The label of the line to play, or 0 for none. */
export function pickLine(
  run: Flow,
  lines: [available: boolean, complexity: number, mark: number, label: number][],
): number {
  const { steps } = run.frame.node;
  const items = lines.map(
    ([available, complexity, mark, label]): Item => [available, complexity, mark, steps[label]?.id ?? ''],
  );
  return lines[pick(run, items)]?.[3] ?? 0;
}

function membersOf(run: Flow, group: Node): Item[] {
  return (group.header.members ?? []).map(([title, complexity, once], mark) => {
    const isSpent = once && timesSeen(run, mark, group) > 0;
    return [
      !isSpent && (run.program.node(title).header.condition?.(run, run.world.vars) ?? true),
      complexity,
      mark,
      title,
    ];
  });
}

function openNodes(run: Flow, node: Node): Candidate[] {
  const { title, header } = node;
  if (header.group) return openNodes(run, run.program.node(header.group)).filter(({ id }) => id === title);
  if (header.members) {
    const open = membersOf(run, node).filter(([available]) => available);
    return candidatesAmong(run, open, node);
  }
  const isOpen = header.condition?.(run, run.world.vars) !== false;
  return isOpen ? [{ id: title, complexity: 0, views: run.world.visits.get(title) ?? 0 }] : [];
}

export const candidatesOf = (run: Flow, node: Node): Candidate[] => rehearse(run.world, () => openNodes(run, node));

/** A game that goes to one of a group's `candidates` has done the picking itself. */
export function countPick(run: Flow, { title, header }: Node): void {
  const group = header.group && run.program.node(header.group);
  if (group) markSeen(run, markOfMember(group, title), group);
}

/** A node group is a node that detours to one of its members. */
export function enterGroup(run: Flow, label: number): undefined {
  const members = membersOf(run, run.frame.node);
  const member = members[pick(run, members)];
  return member ? detour(run, label, member[3]) : run.leave();
}

export function hasAnyContent(run: Flow, title: string): boolean {
  const node = title ? run.program.find(title) : undefined;
  return node !== undefined && (!node.header.members || membersOf(run, node).some(([available]) => available));
}
