// A variable holds its case's value, which changes when a case is added above. A save also holds the names.
import type { Keeper } from '../features.ts';
import type { Flow } from '../flow.ts';
import { requireFit } from './format.ts';

interface Enum {
  cases: Record<string, string | number>;
  /** Those that have this type. */
  variables: string[];
}

export const keepEnums = (enums: Enum[]): Keeper<Flow> => ({
  save(_, { memory }) {
    memory.enums = enums;
  },

  load(_, { memory, variables }, edition) {
    for (const old of requireFit<Enum[]>(memory.enums ?? [], [{ cases: {}, variables: [''] }])) {
      for (const name of old.variables.map((saved) => edition.variable(saved))) {
        const cases = Object.entries(enums.find((now) => now.variables.includes(name))?.cases ?? {});
        const [caseName, value] = Object.entries(old.cases).find(([, value]) => value === variables[name]) ?? [];
        if (caseName === undefined || cases.length === 0) continue;
        const isRenamed = ([other, otherValue]: [string, unknown]) =>
          otherValue === value && !Object.hasOwn(old.cases, other);
        const found = cases.find(([other]) => other === caseName) ?? cases.find(isRenamed);
        // With more or fewer cases than before, the one that has the old value may be no renaming.
        if (found && found[0] !== caseName && cases.length !== Object.keys(old.cases).length)
          edition.lose('value', name, `The case "${caseName}" is gone, so "${name}" is taken to be "${found[0]}".`);
        if (found) variables[name] = found[1];
        else {
          delete variables[name];
          edition.lose('value', name, `The case "${caseName}" is gone, so the variable "${name}" starts over.`);
        }
      }
    }
  },
});
