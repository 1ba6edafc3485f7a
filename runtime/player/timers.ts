import type { Run } from '../story/types.ts';
import type { Clock } from './clock.ts';

/** Keeps a run's timers in step with a clock. It sets an alarm only while a timer leads somewhere. */
export function driveTimers(run: Pick<Run, 'tick' | 'timeLeft'>, clock: Clock, onDue: () => void) {
  let last = clock.now();
  let isPaused = false;
  let cancel: (() => void) | undefined;

  /** Hands the run the time that has passed, or with `isSkipped` drops it. True if a timer has run out. */
  function catchUp(isSkipped = false): boolean {
    const now = clock.now();
    const isDue = run.tick(isPaused || isSkipped ? 0 : Math.max(now - last, 0) / 1000);
    last = now;
    cancel?.();
    const delay = isDue ? 0 : run.timeLeft * 1000;
    cancel = isPaused || delay === Infinity ? undefined : clock.after(delay, ring);
    return isDue;
  }

  function ring(): void {
    if (!catchUp()) return;
    // A player that is busy looks again when it has finished.
    cancel?.();
    onDue();
  }

  return {
    catchUp,
    pause(pauses = true) {
      catchUp();
      isPaused = pauses;
      catchUp();
    },
  };
}
