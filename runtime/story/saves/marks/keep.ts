// Carries the counts of `<<once>>`, line groups and node groups across edits.
import type { Keeper } from '../../features.ts';
import type { Flow } from '../../flow.ts';
import { markOfMember, markSeen, timesSeen } from '../../marks.ts';
import type { Node } from '../../program.ts';
import type { Edition } from '../edition.ts';
import { damaged, requireFit } from '../format.ts';
import { endOf, outlineOf } from '../outline.ts';
import { marksOf } from './describe.ts';
import { findMarks, halvesOf, type SavedMarks } from './find.ts';

const MODEL = [
  {
    node: '',
    'exits?': [''],
    marks: [
      {
        count: 0,
        'number?': 0,
        words: [''],
        'body?': [''],
        'effects?': [''],
        'path?': [''],
        'when?': '',
        'isOnce?': true,
      },
    ],
  },
];

const exitsOf = (node: Node) => outlineOf(node).flatMap(({ to }) => to ?? []);

/** Version 1 has `marks TITLE`: the marks' words, with commas between marks and blanks between words; then the counts. */
function takeVersion1(memory: Record<string, unknown>): SavedMarks[] {
  return Object.entries(memory).flatMap(([key, entry]) => {
    const [, node] = /^marks (.*)/.exec(key) ?? [];
    if (node === undefined) return [];
    delete memory[key];
    const [names, ...counts] = requireFit<unknown[]>(entry, []);
    const marks = requireFit<string>(names, '')
      .split(',')
      .map((words, index) => ({ words: words.split(' '), count: requireFit<number>(counts[index], 0) }));
    return { node, marks };
  });
}

function restore(run: Flow, node: Node, saved: SavedMarks, edition: Edition): void {
  const { title } = node;
  const { now, pairs, unsure } = findMarks(node, saved, edition);
  const paired = new Set(pairs.values());
  const added = now.filter((mark) => mark.isOnce && !paired.has(mark));
  const hasEffects = saved.marks.some(({ effects }) => effects?.[0]);
  for (const mark of saved.marks) {
    const twin = pairs.get(mark);
    if (hasEffects && mark.when && twin?.when && !edition.isAlike(mark.when, twin.when))
      edition.lose('changed', title, `A node of the group "${title}" has other conditions than it was picked by.`);
    if (mark.count === 0) continue;
    const heirs = [...(twin ? [twin] : []), ...halvesOf(mark, twin, added)];
    for (const heir of heirs) markSeen(run, heir.number, heir.node, mark.count);
    const once = `A "once" that has played in node "${title}"`;
    if (mark.isOnce && heirs.length === 0)
      edition.lose('once', title, `${once} is gone or rewritten, so it may play again.`);
    else if (mark.isOnce && twin && added[0] && unsure.includes(mark))
      edition.lose('once', title, `${once} cannot be told from a new one, so it may play again in that one's place.`);
  }
}

/** What saves have said of nodes whose chapters are the same as then, and have not been fetched. */
const recalled = /* @__PURE__ */ new WeakMap<Node, SavedMarks>();

function describe(node: Node, { program, world }: Flow): SavedMarks {
  const counts = world.plays.get(node.title);
  const { exits, marks } = (node.standIn && recalled.get(node)) || {
    exits: program.isCoarse ? undefined : [...new Set(exitsOf(node))],
    marks: marksOf(node, program),
  };
  return {
    node: node.title,
    exits,
    marks: marks.map(({ number = -1, words, body, effects, path, when, isOnce }) => ({
      count: counts?.get(number) ?? 0,
      number,
      words,
      body,
      effects,
      path,
      when,
      isOnce,
    })),
  };
}

export const keepMarks: Keeper<Flow> = {
  save(run, { memory, nodes }) {
    // A group that had no node to pick has no counts, but its conditions matter.
    const played = nodes.map(({ title }) => run.program.node(title));
    const isGroup = (node: Node) => node.header.members && (!node.standIn || recalled.has(node));
    const counted = played.filter((node) => run.world.plays.has(node.title) || isGroup(node));
    memory.marks = counted.map((node) => describe(node, run));
  },

  load(run, { memory }, edition) {
    for (const saved of [...takeVersion1(memory), ...requireFit<SavedMarks[]>(memory.marks ?? [], MODEL)]) {
      const node = edition.node(saved.node);
      if (node?.standIn) {
        recalled.set(node, saved);
        for (const { number = damaged(), count } of saved.marks) if (count > 0) markSeen(run, number, node, count);
      } else if (node) restore(run, node, saved, edition);
    }
    delete memory.marks;
  },

  /** A `once` or a group that has been put around the saved place is being played. */
  settle(run) {
    const frames = run.program.isCoarse ? [] : [...run.callers, run.frame];
    for (const [depth, { node, at }] of frames.entries()) {
      const picked = markOfMember(node, frames[depth + 1]?.node.title);
      if (picked >= 0 && timesSeen(run, picked, node) === 0) markSeen(run, picked, node);
      const outline = outlineOf(node);
      outline.slice(0, at + 1).forEach(({ kind, code = '' }, label) => {
        const isUnseen = kind === 'branch' && /^once\b/.test(code) && timesSeen(run, label, node) === 0;
        if (isUnseen && endOf(outline, label) > at) markSeen(run, label, node);
      });
    }
  },
};
