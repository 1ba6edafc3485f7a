import type { Watcher } from './types.ts';
import type { Recording, World } from './world.ts';

/** Tells `watcher` of the variables that have changed, each time a call to a run ends. Gives a function that stops it. */
export function watch(world: World, watcher: Watcher): () => void {
  const recording: Recording = {};
  const listener = () => {
    const changed = recording.changes?.get(world.variables) ?? [];
    recording.changes = undefined;
    let failure: { error: unknown } | undefined;
    for (const [name, previous = null] of changed) {
      const value = world.vars[`${name}`] ?? null;
      try {
        if (!Object.is(value, previous)) watcher(`${name}`, value, previous);
      } catch (error) {
        // The other changes are still due.
        failure ??= { error };
      }
    }
    if (failure) throw failure.error;
  };
  world.track();
  world.recordings.add(recording);
  world.listeners.add(listener);
  return () => {
    world.recordings.delete(recording);
    world.listeners.delete(listener);
  };
}
