// The player's transcript, with the step that each entry came from, so that it can follow edits and lead to the source.
import { kept, transcriptOf } from '../../../runtime/player/record.ts';
import type { Entry } from '../../../runtime/player/types.ts';
import { lineEvent } from '../../../runtime/story/events.ts';
import type { Node } from '../../../runtime/story/program.ts';
import type { Runner } from '../../../runtime/story/runner.ts';
import type { Step } from '../../../runtime/story/steps.ts';
import type { Row } from '../protocol.ts';
import type { Edition } from './edition.ts';

export const LONGEST_TRANSCRIPT = 200;

interface Origin {
  node: string;
  label: number;
  stepCount: number;
  kind: Step['kind'];
  /** Those of the step before, the step itself, and the step after. */
  names: string[];
  uses: string;
  /** Null where the entry's text is not the step's. */
  values: unknown[] | null;
}

interface Traced extends Entry {
  origin?: Origin;
  /** The player knows nothing of these. */
  aside?: 'command' | 'call';
}

const nameOf = (step: Step | undefined) => (step ? step.id || `${step.kind} ${step.code} ${step.text}` : '');
const usesOf = (step: Step | undefined) => JSON.stringify(step?.details?.uses ?? []);

const originAt = ({ title, steps }: Node, label: number, values: Origin['values']): Origin => ({
  node: title,
  label,
  stepCount: steps.length,
  kind: steps[label]?.kind ?? 'start',
  names: [label - 1, label, label + 1].map((at) => nameOf(steps[at])),
  uses: usesOf(steps[label]),
  values,
});

export function write(run: Runner, entries: Traced[]): void {
  run.ui = { ...kept(run), transcript: entries.slice(-LONGEST_TRANSCRIPT) };
}

export function addAside(run: Runner, aside: 'command' | 'call', text: string): void {
  const { node, at } = run.flow.frame;
  // A call is made by the statement that the run stands before.
  const origin = originAt(node, aside === 'call' ? at + 1 : at, null);
  const entry: Traced = { type: 'answer', speaker: null, text, markup: [], tags: [], id: '', aside, origin };
  write(run, [...transcriptOf(run), entry]);
}

/** Called on each change of the player's state, when the run still stands where its last entry was made. */
export function traceLast(run: Runner): void {
  const entries: Traced[] = transcriptOf(run);
  const last = entries.at(-1);
  if (!last || last.origin) return;
  const { frame, said, chosen } = run.flow;
  const { node, at } = frame;
  const option = node.steps[at]?.options[chosen ?? -1];
  const offered = frame.values?.[2 * (chosen ?? 0) + 1];
  let origin = originAt(node, at, null);
  if (last.type === 'line' && said) origin = originAt(said.node, said.at, said.values);
  else if (option && Array.isArray(offered)) origin = originAt(node, node.steps.indexOf(option), offered);
  write(run, entries.with(-1, { ...last, origin }));
}

/** The label that a step has now: by its content, else between the same neighbours, else in a node of the same shape. */
function labelNow({ steps }: Node, { label, stepCount, kind, names: [before, name, after] }: Origin) {
  if (nameOf(steps[label]) === name) return label;
  const alike = [...steps.keys()].filter((at) => steps[at]?.kind === kind);
  alike.sort((a, b) => Math.abs(a - label) - Math.abs(b - label));
  return (
    alike.find((at) => nameOf(steps[at]) === name) ??
    alike.find((at) => nameOf(steps[at - 1]) === before && nameOf(steps[at + 1]) === after) ??
    alike.find((at) => at === label && steps.length === stepCount)
  );
}

/** Each entry in the words that its step has now, with the values that it had then. */
export function rowsOf(run: Runner, edition: Edition): Row[] {
  return transcriptOf(run).map(({ origin, aside, type, ...then }: Traced): Row => {
    const node = origin && edition.story.program.find(origin.node);
    const label = node && labelNow(node, origin);
    const step = node?.steps[label ?? -1];
    const row = { ...then, kind: aside ?? type, place: origin && edition.placeOf(origin.node, label ?? 0) };
    if (!origin?.values) return { ...row, isStale: aside === 'command' && nameOf(step) !== origin?.names[1] };
    try {
      if (step && usesOf(step) === origin.uses)
        return { ...row, ...lineEvent(run.flow, step, origin.values), isStale: false };
    } catch {
      // Its new markup does not suit the old values.
    }
    return { ...row, isStale: true };
  });
}
