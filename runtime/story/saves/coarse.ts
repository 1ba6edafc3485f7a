// Outlines that have only a node's events. Version 1 saves hold such outlines, and so do saves from its modules.

import type { Landmark } from '../names.ts';
import { contentName, hash, withoutBlanks } from '../names.ts';
import type { Node } from '../program.ts';
import { asWritten, type Step } from '../steps.ts';
import { toJson } from '../values.ts';
import { landmarkOf, type Outline, outlineOf } from './outline.ts';

/** The words by which a coarse outline knows a step, if it knows it at all. */
function coarseWords(step: Step): string | undefined {
  const { kind, code, speaker, text, id } = step;
  if (kind === 'branch')
    return hash(withoutBlanks(id ? `${speaker ? `${asWritten(speaker, step)}:` : ''}${text}` : `<<${code}>>`));
  if (kind === 'pause') return contentName(null, `${code} ${step.details?.uses ?? text}`.trim());
  return kind === 'command' || kind === 'wait' || kind === 'end' ? contentName(null, text) : landmarkOf(step).words;
}

export const coarseLandmarkOf = (step: Step): Landmark => ({
  kind: step.kind,
  words: coarseWords(step),
  tag: landmarkOf(step).tag,
});

export const coarseOutlineOf = (node: Node): Outline => outlineOf(node, coarseLandmarkOf);

/**
 * Gives blocks, each from a `branch` to a `close`, the forks and joins of an outline. Blocks that follow each other are taken for branches of one fork; if
 * they are not, a place only has less evidence. Each landmark has the index of its token as its label.
 */
export function nest(tokens: Landmark[]): (Landmark & { label: number })[] {
  let isForkOpen = false;
  return tokens.flatMap((token, label) => {
    const { kind } = token;
    const needsFork = kind === 'branch' && !isForkOpen;
    const needsJoin = kind !== 'branch' && kind !== 'blank' && isForkOpen;
    if (kind !== 'blank') isForkOpen = kind === 'close' || kind === 'choice';
    const before = needsFork ? [{ kind: 'fork', label: -1 }] : needsJoin ? [{ kind: 'join', label: label - 1 }] : [];
    return [...before, { ...token, label }];
  });
}

/** Names what a step's values were worked out for. The second hash is of the conditions on the node's options. */
export function coarseShape({ header, steps }: Node, { details, options }: Step): string {
  const keyOf = ({ words, tag }: Landmark) => `line ${words}${tag ? ` #${tag}` : ''}`;
  const uses = [details?.uses, options.map((option) => [keyOf(landmarkOf(option)), option.details?.uses])];
  const conditions = steps.flatMap((step) =>
    step.kind === 'choice' ? step.options.flatMap(({ code }, index) => (code ? index + code : [])) : [],
  );
  const tests = header.tests ?? (conditions[0] && hash(withoutBlanks(conditions.join())));
  return hash(toJson(uses)) + hash(toJson(options[0] && tests));
}
