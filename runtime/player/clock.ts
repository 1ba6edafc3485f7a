/** The time that waits, timers and the typewriter run on. All times are in milliseconds. */
export interface Clock {
  now(): number;
  /** Calls `callback` once, and gives a function that cancels it. */
  after(delay: number, callback: () => void): () => void;
}

/** A longer delay overflows `setTimeout`, which then fires at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

export const realClock: Clock = {
  now: () => Date.now(),
  after(delay, callback) {
    const timeout = setTimeout(callback, Math.min(delay, LONGEST_DELAY));
    return () => clearTimeout(timeout);
  },
};
