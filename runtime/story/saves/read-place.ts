// Reads a save's frames into a new run.
import { fail } from '../../errors.ts';
import { type Flow, type Frame, type Said, stepOf } from '../flow.ts';
import { END } from '../program.ts';
import type { Step } from '../steps.ts';
import type { Resumed } from '../types.ts';
import { coarseShape } from './coarse.ts';
import type { Edition } from './edition.ts';
import { damaged, type SaveData, type SavedFrame } from './format.ts';
import { listCrossings } from './losses/crossings.ts';
import { needsOf } from './outline.ts';
import { type Placed, place } from './place.ts';
import { sharedNames } from './twins.ts';

/** Whether a choice's values are as `Flow.option` leaves them. */
const areOffers = (values: unknown[], { options }: Step) =>
  options.every((_, index) => typeof values[2 * index] === 'boolean' && Array.isArray(values[2 * index + 1]));

/** The frame for a place. It keeps its values if its event is still there and needs the same ones. */
function frameAt({ now, index, match }: Placed, saved: SavedFrame, edition: Edition): Frame {
  const { node = END, label: at = 0 } = now[index] ?? {};
  const { values, shape, needs, random, locals } = saved;
  const step = stepOf({ node, at });
  const frame = { node, at, values: undefined, random, locals };
  // A changed command is another effect, which must not follow the one that the game has had.
  const isShown = step.kind === 'choice' || (values && (match === 'same' || (match === 'reworded' && step.id)));
  if (!isShown) return frame;
  const fits = shape
    ? coarseShape(node, step).startsWith(shape)
    : edition.respell(needs) === edition.respell(needsOf(step));
  if (!values || !fits) return { ...frame, at: at - 1 };
  return areOffers(values, step) ? { ...frame, values } : damaged();
}

function resumedAt({ old, now, index, match }: Placed): Resumed {
  if (match === 'same' || (match === 'reworded' && now[index]?.kind === 'choice')) return 'same';
  return index === 0 && sharedNames(old, now) === 0 ? 'start' : 'nearest';
}

/** Gives the place of the innermost frame, or undefined if the run has had to fall back. */
export function readPlace(flow: Flow, saved: SaveData, edition: Edition): Placed | undefined {
  const nodes = new Map(saved.nodes.map((node) => [node.title, node]));
  const find = ({ node: title, at }: SavedFrame, isPending: boolean) => {
    const node = nodes.get(title);
    return node?.outline?.[at] ? place({ saved: node, at, isPending }, edition, flow.program) : damaged();
  };
  const findSaid = (line: SavedFrame | undefined): Said | undefined => {
    const found = line && find(line, false);
    const { node, at, values } = found ? frameAt(found, line, edition) : flow.frame;
    return values && stepOf({ node, at }).kind === 'line' ? { node, at, values } : undefined;
  };
  let placed: Placed | undefined;
  flow.resumed = 'same';
  for (const frame of saved.frames) {
    const isPending = frame === saved.frames.at(-1) && saved.answers !== undefined && !saved.isDeclaring;
    // A detour whose node has been merged into its caller has nowhere to return to.
    const isMerged = placed?.match === 'gone' && flow.frame.node === edition.node(frame.node);
    if (isMerged) flow.resumed = 'nearest';
    else if (placed) flow.callers = [...flow.callers, flow.frame];
    placed = find(frame, isPending);
    if (!placed) {
      const advice = `Add "was: ${frame.node}" to its successor, or pass a "fallback" node.`;
      flow.goto(flow.program.node(flow.options.fallback ?? fail(`The saved node "${frame.node}" is gone. ${advice}`)));
      flow.resumed = 'fallback';
      return undefined;
    }
    if (!placed.isUnchanged) (flow.program.listChanges ?? listCrossings)(edition, placed);
    flow.program.followSplits?.travel(flow, placed, frame, edition);
    flow.frame = frameAt(placed, frame, edition);
    // Its statement is played again, for the values that its event needs now.
    const { code, label } = placed.now[placed.index] ?? {};
    if (code && frame.values && flow.frame.at !== label) edition.lose('repeated', code, `${code} is called again.`);
    flow.frame.said = frame.said && findSaid(frame.said);
    if (resumedAt(placed) !== 'same') flow.resumed = resumedAt(placed);
  }

  flow.said = findSaid(saved.said);
  return placed;
}
