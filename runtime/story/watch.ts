import type { Watcher } from './types.ts';
import type { Recording, World } from './world.ts';

/** Tells `watcher` of the variables that have changed, each time a call to a run ends. Gives a function that stops it. */
export function watch(world: World, watcher: Watcher): () => void {
  const recording: Recording = {};
  const listener = () => {
    const changed = recording.changes?.get(world.variables);
    // One at a time, so that the rest are still due if the watcher throws.
    for (const [name, previous = null] of [...(changed ?? [])]) {
      if (!changed?.delete(name)) continue;
      const value = world.vars[`${name}`] ?? null;
      if (!Object.is(value, previous)) watcher(`${name}`, value, previous);
    }
    if (!changed?.size) recording.changes = undefined;
  };
  world.track();
  world.recordings.add(recording);
  world.listeners.add(listener);
  return () => {
    world.recordings.delete(recording);
    world.listeners.delete(listener);
  };
}
