// Carries the counts of `<<once>>`, line groups and node groups across edits.
import type { Keeper } from '../features.ts';
import type { Flow } from '../flow.ts';
import { markSeen, timesSeen } from '../marks.ts';
import { withoutBlanks } from '../names.ts';
import type { Node } from '../program.ts';
import { type LocatedMark, type Mark, marksIn, marksOf } from './describe-marks.ts';
import type { Edition } from './edition.ts';
import { damaged, requireFit } from './format.ts';
import { endOf, type Located, type Outline, outlineOf } from './outline.ts';
import { groupBy } from './tally.ts';

/** `number` holds only while the node's code is the same. */
type SavedMark = Mark & { count: number; number?: number };

interface SavedMarks {
  node: string;
  /** The nodes that it led to. One that it leads to only now may be its second half. */
  exits?: string[] | undefined;
  marks: SavedMark[];
}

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

const spell = (codes: string[], edition: Edition) => withoutBlanks(edition.respell(codes.join()));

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

/** The node's outline, in which each jump or detour that it did not have gives way to the steps that it leads to. */
function withNewExits(node: Node, exits: string[], edition: Edition): Outline {
  const met = new Set([node, ...exits.map((title) => edition.node(title))]);
  const expand = (step: Located): Outline => {
    const target = step.to && edition.program.find(step.to);
    if (!target || met.has(target)) return [step];
    met.add(target);
    return outlineOf(target).slice(1).flatMap(expand);
  };
  return outlineOf(node).flatMap(expand);
}

/** Pairs marks by one kind of evidence after another. Equal ones pair in order, if there are as many as before. */
function pair(old: SavedMark[], now: LocatedMark[], edition: Edition) {
  const isCoarse = !old[0]?.effects || !now[0]?.effects;
  const textOf = (codes: string[] = []) => (isCoarse ? '' : spell(codes, edition));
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
function halvesOf({ effects = [], isOnce }: Mark, twin: Mark | undefined, added: LocatedMark[]): LocatedMark[] {
  const lost = new Set(isOnce ? effects : []);
  for (const effect of twin?.effects ?? []) lost.delete(effect);
  return lost.size > 0
    ? added.filter(({ effects: own = [] }) => own[0] && own.every((effect) => lost.has(effect)))
    : [];
}

/** Seeks a saved node's marks among its own, and if some are missing, also in the nodes that may be parts of it. */
function find(node: Node, { exits, marks }: SavedMarks, edition: Edition) {
  const among = (now: LocatedMark[]) => ({ now, ...pair(marks, now, edition) });
  const own = among(marksOf(node, edition.program, !marks[0]?.effects));
  if (own.pairs.size === marks.length || !exits || node.header.members) return own;
  const joined = among(marksIn(withNewExits(node, exits, edition)));
  return joined.pairs.size > own.pairs.size ? joined : own;
}

function restore(run: Flow, node: Node, saved: SavedMarks, edition: Edition): void {
  const { title } = node;
  const { now, pairs, unsure } = find(node, saved, edition);
  const paired = new Set(pairs.values());
  const added = now.filter((mark) => mark.isOnce && !paired.has(mark));
  const hasEffects = saved.marks.some(({ effects }) => effects?.[0]);
  for (const mark of saved.marks) {
    const twin = pairs.get(mark);
    if (hasEffects && mark.when && twin?.when && spell([mark.when], edition) !== spell([twin.when], edition))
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
      const picked = node.header.members?.findIndex(([title]) => title === frames[depth + 1]?.node.title) ?? -1;
      if (picked >= 0 && timesSeen(run, picked, node) === 0) markSeen(run, picked, node);
      const outline = outlineOf(node);
      outline.slice(0, at + 1).forEach(({ kind, code = '' }, label) => {
        const isUnseen = kind === 'branch' && /^once\b/.test(code) && timesSeen(run, label, node) === 0;
        if (isUnseen && endOf(outline, label) > at) markSeen(run, label, node);
      });
    }
  },
};
