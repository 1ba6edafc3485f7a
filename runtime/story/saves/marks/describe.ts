// How a save knows each thing in a node that is counted.

import type { Landmark } from '../../names.ts';
import { hash } from '../../names.ts';
import type { Node, Program } from '../../program.ts';
import { unnumbered } from '../groups.ts';
import { effectOf, endOf, isFork, isGroupLine, nameOf, type Outline, outlineOf } from '../outline.ts';

export interface Mark {
  /** Hashes of its first statements, or of an option's own words. Those of tags start with `#`. */
  words: string[];
  /** For an option or a line of a group, the same of the statements under it. */
  body?: string[] | undefined;
  /** The effects that depend on it, as written. A coarse mark has neither this nor a path. */
  effects?: string[] | undefined;
  /** The options and conditions that lead to it; none for a block whose place does not matter. */
  path?: string[] | undefined;
  /** For a node of a group, its conditions as written. */
  when?: string | undefined;
  isOnce?: boolean | undefined;
}

export interface LocatedMark extends Mark {
  node: Node;
  /** What the node's code calls it. */
  number: number;
  /** The order of coarse marks, in which a choice's come before those inside its options. */
  coarseOrder: number;
}

/** Enough that a block is still recognised after most of it has been rewritten. */
const STATEMENTS_PER_BLOCK = 6;

function wordsAt(outline: Landmark[], index: number): string[] {
  const landmark = outline[index];
  if (!landmark) return [];
  const { words, tag } = landmark;
  if (isFork(landmark) || isGroupLine(landmark)) return wordsAt(outline, index + 1);
  return words ? [words, ...(tag ? [`#${tag}`] : [])] : [hash(`<<${nameOf(landmark)}>>`)];
}

function wordsOfBlock(outline: Landmark[], from: number, to: number): string[] {
  const statements: string[][] = [];
  for (let index = from; index < to && statements.length < STATEMENTS_PER_BLOCK; index++) {
    statements.push(wordsAt(outline, index));
    if (isFork(outline[index])) index = endOf(outline, index);
  }
  return statements.flat();
}

const effectsIn = (landmarks: Landmark[]) =>
  landmarks.filter(effectOf).map(({ kind, code = kind, to = '' }) => `${code} ${to}`.trim());

export function marksIn(outline: Outline): LocatedMark[] {
  const marks: LocatedMark[] = [];
  const forks: { start: number; branch: string }[] = [];
  outline.forEach((landmark, index) => {
    const { kind, code = '', node, label: number } = landmark;
    if (isFork(landmark)) forks.push({ start: index, branch: '' });
    if (kind === 'join') forks.pop();
    const fork = forks.at(-1);
    if (kind !== 'branch' || !fork) return;

    const isItem = landmark.words !== undefined || isGroupLine(landmark);
    fork.branch = isItem ? `${wordsAt(outline, index)[0]}` : code;
    const isOnce = /^(?:=> )?once\b/.test(code);
    if (!isOnce && !isGroupLine(landmark)) return;
    const block = wordsOfBlock(outline, index + 1, endOf(outline, index));
    const [words, body] = isItem ? [wordsAt(outline, index), block] : [block];
    // A block's mark also decides whether its `<<else>>` plays.
    const effects = effectsIn(outline.slice(index, endOf(outline, isItem ? index : fork.start)));
    const path = isItem || effects[0] ? forks.map(({ branch }) => branch) : [];
    marks.push({ node, number, coarseOrder: isItem ? fork.start : index, words, body, effects, path, isOnce });
  });
  return marks;
}

/** With `isCoarse`, they are named as version 1 of the format named them. */
export function marksOf(node: Node, program: Program, isCoarse = false): LocatedMark[] {
  const { marks, members } = node.header;
  if (marks)
    return marks.split(',').map((names, number) => ({ node, number, coarseOrder: number, words: names.split(' ') }));
  if (!members) return marksIn(outlineOf(node));
  return members.map(([title, , isOnce], number) => {
    const member = program.node(title);
    const outline = outlineOf(member);
    const when = member.header.headers?.when;
    // Nodes with equal conditions are numbered in order, which says nothing of which is which.
    const path = [unnumbered(title)];
    const words = [...wordsOfBlock(outline, 1, outline.length), hash(isCoarse ? title : `${path}`)];
    return { node, number, coarseOrder: number, words, effects: effectsIn(outline), path, when, isOnce };
  });
}
