// Plays a run's nodes, up to its next event.
import { fail, placed } from '../errors.ts';
import { LONGEST_LOOP, LONGEST_STEP, MOST_STEPS, UNTIMED_STEPS } from '../limits.ts';
import { eventOf } from './events.ts';
import { type Flow, REDIRECTED, stepOf } from './flow.ts';
import { NONE } from './steps.ts';
import type { StoryEvent } from './types.ts';

/** A statement that was interrupted starts over with the dice that it had. */
function startStatement({ frame, attempt, world }: Flow): void {
  attempt?.rewind?.();
  if (attempt) world.random = frame.random;
  else frame.random = world.random;
}

/** Gives the variables that lack them their first values. */
export function declare(flow: Flow): void {
  const { undeclared, world } = flow;
  for (let next = undeclared.at(-1); next; next = undeclared.at(-1)) {
    const [name, first] = next;
    startStatement(flow);
    world.vars[name] = first(flow, world.vars);
    flow.endStatement();
    undeclared.pop();
  }
}

function tellGame(flow: Flow): undefined {
  const notice = flow.notices.shift();
  flow.phase = 'calling';
  if (notice) flow.options.onNode?.(notice.title, notice.phase);
  flow.phase = 'playing';
}

/** Plays the current node until it gives an event or moves to another. */
function playNode(flow: Flow): StoryEvent | undefined {
  const { frame } = flow;
  const { node } = frame;
  // A detour from a link, or a `<<load>>`, has come back to an event that is shown again.
  if (frame.values) return eventOf(flow, stepOf(frame), frame.values);

  startStatement(flow);
  flow.shown = NONE;
  const label = node.play(flow, flow.world.vars, frame.at + 1);
  const step = label && node.steps[label];
  if (!step) return undefined;

  flow.begin(label);
  const values = flow.shown;
  const event = eventOf(flow, step, values);
  frame.at = label;
  frame.values = values;
  flow.endStatement();
  if (step.kind === 'line') flow.said = { node, at: label, values };
  if (!flow.redirect) return event;
  flow.goto(flow.redirect);
  // A line or a command is still due, but nobody could answer a choice that the run has left.
  return step.kind === 'choice' ? undefined : event;
}

export function playToEvent(flow: Flow): StoryEvent {
  flow.frame.values = undefined;
  for (let steps = 0, spent = 0, clock = 0; steps < MOST_STEPS && spent < LONGEST_LOOP; steps++) {
    if (flow.undeclared.length > 0) declare(flow);
    if (flow.redirect && !flow.attempt) flow.goto(flow.redirect);
    try {
      const event = flow.notices.length > 0 ? tellGame(flow) : playNode(flow);
      if (event) {
        flow.current = event;
        return event;
      }
    } catch (error) {
      if (error !== REDIRECTED) throw error;
    }
    // Heavy steps would take minutes to count, so a loop is timed too. A pause in a debugger counts for little.
    if (steps > UNTIMED_STEPS) {
      spent += Math.min(Date.now() - clock, LONGEST_STEP);
      clock = Date.now();
    }
  }
  return fail(`The story loops past the limit of ${MOST_STEPS} steps or a second without an event.`);
}

/** Runs the story's code. After an error the run stands before the statement that failed. */
export function perform<T>(flow: Flow, work: (flow: Flow) => T): T {
  const { phase } = flow;
  flow.phase = 'playing';
  try {
    return work(flow);
  } catch (error) {
    flow.offered = [];
    flow.attempt?.catchUp?.();
    if (flow.phase === 'playing') flow.attempt ??= { answers: NONE };
    throw placed(error, flow.frame.node.header.site);
  } finally {
    flow.phase = phase;
  }
}
