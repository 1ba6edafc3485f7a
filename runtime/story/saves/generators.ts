// A generator is known by its name alone, so one that has been renamed starts over.
import type { Keeper } from '../features.ts';
import type { Flow } from '../flow.ts';

const PREFIX = 'generator ';

/** Where the world's `memory` has what a generator has drawn. */
export const generatorKey = (name: string): string => PREFIX + name;

export const keepGenerators: Keeper<Flow> = {
  load({ program }, { memory }, edition) {
    for (const key of Object.keys(memory)) {
      const name = key.slice(PREFIX.length);
      if (!key.startsWith(PREFIX) || Object.hasOwn(program.generators ?? {}, name)) continue;
      edition.lose('generator', name, `The generator "${name}" is gone. If it was renamed, it starts over.`);
      delete memory[key];
    }
  },
};
