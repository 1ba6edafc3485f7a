// A generator is known by its name alone, so one that has been renamed starts over.
import type { Keeper } from '../features.ts';
import type { Flow } from '../flow.ts';

export const keepGenerators: Keeper<Flow> = {
  load({ program }, { memory }, edition) {
    for (const key of Object.keys(memory)) {
      const [, name] = /^generator (.*)/.exec(key) ?? [];
      if (name === undefined || Object.hasOwn(program.generators ?? {}, name)) continue;
      edition.lose('generator', name, `The generator "${name}" is gone. If it was renamed, it starts over.`);
      delete memory[key];
    }
  },
};
