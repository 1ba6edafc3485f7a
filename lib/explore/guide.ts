// Steers runs toward what has not been seen. It notes the forks that runs have passed, and sends later runs back to them.
import type { Run } from '../../runtime/story/types.ts';
import type { Move } from './playthrough.ts';
import type { Replay } from './report.ts';
import type { Dice } from './stand-ins.ts';

/** A way back to a fork: the first `length` moves of an earlier run, then the move that it did not make. */
export interface Lead {
  from: Replay;
  length: number;
  move: string;
}

/** Bounds on the work at each fork, and on what is kept of it. */
const WATCHED_VARIABLES = 16;
const STATES_PER_FORK = 200;
const LOOK_BACK = 4;

export class Guide {
  readonly #dice: Dice;
  readonly #tested: string[];
  readonly #made = new Set<string>();
  /** Moves after which the story hung. They are slow to repeat, and teach nothing more. */
  readonly #shunned = new Set<string>();
  /** By move: those that have been on offer and never made. */
  readonly #untried = new Map<string, Lead>();
  /** Moves from a fork at which a variable had a value that is new there. A condition further on may want it. */
  readonly #promising: Lead[] = [];
  readonly #states = new Map<string, Set<string>>();
  #watched: string[] = [];

  constructor(dice: Dice, tested: string[]) {
    this.#dice = dice;
    this.#tested = tested;
  }

  beginRun(): void {
    const first = this.#dice.below(Math.ceil(this.#tested.length / WATCHED_VARIABLES)) * WATCHED_VARIABLES;
    this.#watched = this.#tested.slice(first, first + WATCHED_VARIABLES);
  }

  takeLead(): Lead | undefined {
    for (const [id, lead] of this.#untried) {
      this.#untried.delete(id);
      return lead;
    }
    // Mostly the newest, which goes deep; now and then any, so that no part of the story waits for ever.
    const { length } = this.#promising;
    const back = this.#dice.below(this.#dice.below(2) === 0 ? length : Math.min(length, LOOK_BACK));
    return this.#promising.splice(length - 1 - back, 1)[0];
  }

  /** A move never made, if there is one and `steers`; else any. Passing a line's links is one more, if `mayPass`. */
  pick(moves: Move[], steers: boolean, mayPass: boolean): Move | undefined {
    const fresh = steers ? moves.filter(({ id }) => !this.#made.has(id)) : [];
    if (fresh.length > 0) return this.#dice.pick(fresh);
    const safe = moves.filter(({ id }) => !this.#shunned.has(id));
    const open = safe.length > 0 || mayPass ? safe : moves;
    return open[this.#dice.below(open.length + Number(mayPass))];
  }

  /** Notes that a run, which `from` repeats so far, has these `moves` and makes one. */
  noteFork(run: Run, from: Replay, moves: Move[], made: Move | undefined): void {
    if (made) {
      this.#made.add(made.id);
      this.#untried.delete(made.id);
    }
    const isNewState = this.#isNewState(run, moves[0]?.id ?? '');
    for (const { id, name } of moves) {
      if (id === made?.id || this.#shunned.has(id)) continue;
      const isUntried = !this.#made.has(id) && !this.#untried.has(id);
      if (isUntried) this.#untried.set(id, { from, length: from.moves.length, move: name });
      else if (isNewState) this.#promising.push({ from, length: from.moves.length, move: name });
    }
  }

  shun(move: Move): void {
    this.#shunned.add(move.id);
  }

  #isNewState(run: Run, fork: string): boolean {
    const states = this.#states.get(fork) ?? new Set();
    this.#states.set(fork, states);
    const { size } = states;
    if (size >= STATES_PER_FORK) return false;
    let raised = 0;
    for (const name of this.#watched) {
      const value = run.get(name);
      const gist = value instanceof Object ? Object.values(value).filter(Boolean).length : value;
      states.add(`${name} ${gist}`);
      if (gist) raised++;
    }
    // An ending that needs every flag is got to by raising one more at a time.
    states.add(`${raised}`);
    return states.size > size;
  }
}
