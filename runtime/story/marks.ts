// Counts how often each `<<once>>`, line of a group or node of a group has been played.
import type { Node } from './program.ts';
import type { Runner } from './runner.ts';

/** A node remembers `[names, ...counts]`: its header's `marks` at the time, then a count for each. */
function countsOf({ memory }: Runner, { title, header: { marks = '' } }: Node): unknown[] {
  const entry = memory[`marks ${title}`];
  if (Array.isArray(entry) && entry[0] === marks) return entry;
  const carried = [marks, ...carryOver(Array.isArray(entry) ? entry : [''], marks)];
  memory[`marks ${title}`] = carried;
  return carried;
}

/** After an edit, a mark keeps the count of one with the same names, else with some of them, else in its place. */
function carryOver([before, ...counts]: unknown[], after: string): unknown[] {
  const old: (string | undefined)[] = `${before}`.split(',');
  const now = after.split(',');
  const carried: unknown[] = [];
  const finders = [
    (names: string) => old.indexOf(names),
    (names: string) => old.findIndex((other) => other?.split(' ').some((name) => names.split(' ').includes(name))),
    (_: string, index: number) => (old.length === now.length && old[index] !== undefined ? index : -1),
  ];
  for (const find of counts.length > 0 ? finders : []) {
    now.forEach((names, index) => {
      const match = index in carried ? -1 : find(names, index);
      if (match < 0) return;
      carried[index] = counts[match];
      old[match] = undefined;
    });
  }
  return now.map((_, index) => carried[index] ?? 0);
}

export const timesSeen = (run: Runner, index: number, node = run.frame.node): number =>
  Number(countsOf(run, node)[index + 1]);

export function markSeen(run: Runner, index: number): void {
  const { node } = run.frame;
  const counts = [...countsOf(run, node)];
  counts[index + 1] = Number(counts[index + 1]) + 1;
  run.memory[`marks ${node.title}`] = counts;
}
