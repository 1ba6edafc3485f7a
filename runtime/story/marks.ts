// Counts how often each `<<once>>`, line of a group or node of a group has been played. A mark is known by its label,
// and a group's node by its place in the group; saves/marks/ carries the counts across edits.
import type { Flow } from './flow.ts';
import type { Node } from './program.ts';

/** -1 unless the node with this title is in the group. */
export const markOfMember = ({ header }: Node, title: string | undefined): number =>
  header.members?.findIndex(([member]) => member === title) ?? -1;

export const timesSeen = (run: Flow, mark: number, node = run.frame.node): number =>
  run.world.plays.get(node.title)?.get(mark) ?? 0;

export function markSeen(run: Flow, mark: number, node = run.frame.node, times = 1): void {
  // The game has sent the run elsewhere, so what was about to play will not.
  if (run.redirect) return;
  const { world } = run;
  const counts = world.plays.get(node.title) ?? new Map();
  world.plays.set(node.title, counts);
  world.write(counts, mark, timesSeen(run, mark, node) + times);
}
