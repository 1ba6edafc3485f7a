// What a save keeps of a node, so that its place can be found when the node has been edited.
import { contentName, hash, type Landmark, lineTag, withoutBlanks } from '../names.ts';
import type { Node } from '../program.ts';
import { asWritten, type Step } from '../steps.ts';

/** A landmark of the story that is being played. */
export interface Located extends Landmark {
  node: Node;
  label: number;
  /** The node's function cannot go on from the next label. */
  isClosed: boolean;
  /** The jumps and detours that lead here from the node in which the outline starts. */
  via?: Located[];
}

export type Outline = Located[];

export const nameOf = ({ words = '', code = '', to = '' }: Landmark): string => withoutBlanks(words + code + to);

export const isEvent = ({ kind }: Landmark): boolean => /line|choice|command|wait|pause/.test(kind);

export const isFork = (landmark: Landmark | undefined): boolean =>
  landmark?.kind === 'fork' || landmark?.kind === 'choice';

/** Empty unless the step does something that must happen once. A choice counts whatever its words are. */
export function effectOf(landmark: Landmark): string {
  const { kind, code = '' } = landmark;
  if (kind === 'choice') return kind + code;
  return kind === 'branch' ? '' : kind === 'line' ? code : nameOf(landmark);
}

export const hashOfEffect = (landmark: Landmark): string => hash(effectOf(landmark));

/** Whether a player would notice that it was skipped or repeated. A node group's pick is only a way to its nodes. */
export const isListed = ({ kind, code }: Landmark): boolean =>
  Boolean(code) && !/move|wait|branch/.test(kind) && !(kind === 'pause' && code === 'group');

/** Whether what becomes of the player depends on it. A coarse outline does not say. */
export const matters = (step: Landmark): boolean => isListed(step) || (step.kind === 'move' && Boolean(step.code));

export const choiceName = (options: (string | undefined)[]): string => hash(options.join());

export const wordsOf = ({ speaker, text }: Step): string => contentName(speaker, text);

/** The prompt of an `<<ask>>` is words, which are no part of its effect. */
const PROMPT = /^(ask \S+) ".*"$/;

export function landmarkOf(step: Step): Landmark {
  const { kind, code, text, id, details, options } = step;
  const tag = lineTag(details?.tags);
  const isSent = kind === 'command' || kind === 'wait';
  return {
    kind,
    words: kind === 'choice' ? choiceName(options.map(wordsOf)) : id ? wordsOf(step) : undefined,
    tag: tag && hash(tag),
    code: (isSent ? `${code} ${asWritten(text, step)}`.trim().replace(PROMPT, '$1') : code) || undefined,
    to: (!id && !isSent && `${text}`) || undefined,
  };
}

const isClosed = ({ kind, code }: Step) => kind === 'fork' || (kind === 'move' && code !== 'link');

export const outlineOf = (node: Node, describe = landmarkOf): Outline =>
  node.sketch?.().map((landmark) => ({ ...landmark, node })) ??
  node.steps.map((step, label) => Object.assign(describe(step), { node, label, isClosed: isClosed(step) }));

/** Where the fork or the branch at `from` ends: the index of its join, or of the next branch. */
export function endOf(outline: Landmark[], from: number): number {
  const isBranch = outline[from]?.kind === 'branch';
  let index = from + 1;
  for (let depth = 0; index < outline.length; index++) {
    const kind = outline[index]?.kind;
    if (depth === 0 && (kind === 'join' || (isBranch && kind === 'branch'))) break;
    depth += Number(isFork(outline[index])) - Number(kind === 'join');
  }
  return index;
}

/** The index of each branch of the fork at `fork`. */
export function branchesOf(outline: Landmark[], fork: number): number[] {
  const starts = [];
  for (let index = fork + 1; outline[index]?.kind === 'branch'; index = endOf(outline, index)) starts.push(index);
  return starts;
}

/** Such a branch has its line as its first step. */
export const isGroupLine = (landmark: Landmark | undefined): boolean =>
  landmark?.kind === 'branch' && landmark.code?.startsWith('=>') === true;

/** What a branch is picked by: its option, or its line of a group. Undefined for one that only has a condition. */
export function pickOf(outline: Landmark[], branch: number): string | undefined {
  const { tag, words } = outline[isGroupLine(outline[branch]) ? branch + 1 : branch] ?? {};
  return words && (tag ?? words);
}

/** Names a node by its lines alone, since those stay as they are when it or another node is renamed. */
export function fingerprintOf(node: Node): string {
  node.fingerprint ??= hash(node.steps.flatMap((step) => (step.id ? wordsOf(step) : [])).join());
  return node.fingerprint;
}

/** What the values of an event were worked out for. A reworded line keeps its values; a changed choice does not. */
export const needsOf = (step: Step): string =>
  [step.details?.uses, step.options.map((option) => [wordsOf(option), option.code, option.details?.uses])].join();
