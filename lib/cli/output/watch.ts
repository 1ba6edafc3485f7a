// `build --watch`. It polls, which also works on network drives, in containers, and with editors that save by renaming.
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../../runtime/errors.ts';
import { TrackingHost } from '../../bundler/tracking-host.ts';
import type { Cache } from '../../language/options.ts';
import type { Unit } from '../arguments/inputs.ts';
import { printError } from './terminal.ts';

const SHORTEST_PAUSE_MS = 100;
/** A large project is polled less often, so that waiting takes about a twentieth of a core at most. */
const PAUSE_PER_POLL_TIME = 20;

/** The files that the arguments stand for now and their options, or why there are none. */
function inputsOf(findUnits: () => Unit[]): string {
  try {
    return JSON.stringify(findUnits().map(({ inputs, options }) => [inputs, options]));
  } catch (error) {
    return messageOf(error);
  }
}

async function until(isDue: () => boolean): Promise<void> {
  for (;;) {
    const start = performance.now();
    if (isDue()) return;
    await sleep(Math.max(SHORTEST_PAUSE_MS, PAUSE_PER_POLL_TIME * (performance.now() - start)));
  }
}

/** Builds, and builds again after every change, until the process is ended. */
export async function watch(findUnits: () => Unit[], build: (units: Unit[]) => void): Promise<never> {
  const caches = new Map<string, { cache: Cache; filledUnder: string }>();
  const cacheOf = ({ stem, options }: Unit): Cache => {
    const filledUnder = JSON.stringify(options);
    const last = caches.get(stem);
    const cache = last?.filledUnder === filledUnder ? last.cache : new Map();
    caches.set(stem, { cache, filledUnder });
    return cache;
  };
  for (;;) {
    const host = new TrackingHost();
    const inputs = inputsOf(findUnits);
    try {
      build(findUnits().map((unit) => ({ ...unit, options: { ...unit.options, host, cache: cacheOf(unit) } })));
    } catch (error) {
      printError(error);
    }
    console.log('Watching for changes. Press Ctrl+C to stop.');
    await until(() => host.hasChanged() || inputsOf(findUnits) !== inputs);
  }
}
