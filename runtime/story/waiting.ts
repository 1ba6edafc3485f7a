// `nextAsync`, for a story that has something to wait for: the game's functions, or its own chapters.
import { deliver, perform, playToEvent } from './advance.ts';
import type { Flow } from './flow.ts';
import type { StoryEvent } from './types.ts';

export async function playWaiting(flow: Flow): Promise<StoryEvent> {
  let event: StoryEvent | undefined;
  flow.canWait = true;
  flow.phase = 'calling';
  try {
    for (;;) {
      const { attempt } = flow;
      if (attempt?.promise) await attempt.promise.finally(() => (attempt.promise = undefined));
      try {
        event = perform(flow, playToEvent);
        return event;
      } catch (error) {
        const fetching = flow.program.chapters?.waitFor(flow, error);
        if (!fetching && !flow.attempt?.promise) throw error;
        flow.world.notify();
        if (fetching) await fetching;
      }
    }
  } finally {
    flow.canWait = false;
    flow.phase = 'idle';
    deliver(flow, event);
  }
}
