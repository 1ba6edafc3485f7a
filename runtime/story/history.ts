// What `back` returns to. A moment holds a place, and the changes to the world between it and the next moment.
import type { Flow, Place } from './flow.ts';
import { copyOf } from './values.ts';
import type { Recording } from './world.ts';

interface Moment extends Recording {
  place: Place;
  random: number;
  data: unknown;
}

export class History implements Recording {
  /** The changes since the last moment. */
  changes: Recording['changes'];
  readonly moments: Moment[] = [];
  readonly #flow: Flow;
  readonly #limit: number;

  constructor(flow: Flow, limit: number) {
    this.#flow = flow;
    this.#limit = limit;
    flow.world.history = this;
    flow.world.track();
    flow.world.recordings.add(this);
  }

  /** Called before the run leaves its place. Only lines and choices are returned to. */
  remember(): void {
    const { frame, callers, said, showing, world } = this.#flow;
    if (showing?.type !== 'line' && showing?.type !== 'choice') return;
    const place = { frame: { ...frame }, callers, said, chosen: undefined };
    const moment = { place, random: world.random, data: world.data && copyOf(world.data, 'run.data') };
    const last = this.moments.at(-1);
    if (last) last.changes = this.changes;
    this.changes = undefined;
    if (this.moments.push(moment) > this.#limit) this.moments.shift();
  }

  /** Whether there was a moment to return to. */
  back(): boolean {
    const moment = this.moments.pop();
    if (!moment) return false;
    const { world } = this.#flow;
    world.swap(this);
    this.changes = this.moments.at(-1)?.changes;
    world.random = moment.random;
    world.data = moment.data;
    this.#flow.standAt(moment.place);
    return true;
  }
}
