// Plays a run's nodes, up to its next event.
import { fail, placed } from '../errors.ts';
import { MOST_STEPS, UNTIMED_STEPS } from '../limits.ts';
import { readClock, type Stopwatch, TIME_LIMIT } from '../stopwatch.ts';
import { MissingChapter } from './chapters/missing.ts';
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
    world.write(world.variables, name, first(flow, world.vars));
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
  let watch: Stopwatch | undefined;
  for (let steps = 0; steps < MOST_STEPS; steps++) {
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
    if (steps < UNTIMED_STEPS) continue;
    watch ??= { clockRead: Date.now(), spent: 0 };
    readClock(watch);
    if (watch.spent > TIME_LIMIT) break;
  }
  return fail(`The story loops past the limit of ${MOST_STEPS} steps or a second without an event.`);
}

/** Tells the watchers, and gives the event. If one of them throws, the game has yet to be given it. */
export function deliver<Event extends StoryEvent | undefined>(flow: Flow, event: Event): Event {
  try {
    flow.world.notify();
  } catch (error) {
    flow.undelivered = event;
    throw error;
  }
  return event;
}

/** Runs the story's code. After an error the run stands before the statement that failed. */
export function perform<T>(flow: Flow, work: (flow: Flow) => T): T {
  const { phase, world } = flow;
  const { playing } = world;
  flow.phase = 'playing';
  world.playing = flow;
  try {
    return work(flow);
  } catch (error) {
    flow.offered = [];
    flow.attempt?.catchUp?.();
    // No statement has started in a node that has yet to be fetched, and the game's answers are not at fault for one.
    if (flow.phase === 'playing' && !flow.frame.node.standIn) flow.attempt ??= { answers: NONE };
    if (flow.attempt && error instanceof MissingChapter) flow.attempt.isSuspect = false;
    throw placed(error, flow.frame.node.header.site);
  } finally {
    flow.phase = phase;
    world.playing = playing;
  }
}
