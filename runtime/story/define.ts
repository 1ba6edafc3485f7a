import type { StoryDefinition } from './definition.ts';
import { Program } from './program.ts';
import { Runner } from './runner.ts';
import type { RunOptions } from './types.ts';

/** The default export of a story's module. Nothing is linked until it is first used. */
export function defineStory(definition: StoryDefinition) {
  let linked: Program | undefined;
  const program = () => {
    linked ??= new Program(definition);
    return linked;
  };
  return {
    name: definition.name,
    languages: [definition.locale, ...Object.keys(definition.translations ?? {})],
    get program() {
      return program();
    },
    get titles() {
      return [...program().plays.keys()];
    },
    loadLanguage: (language: string) => program().loadLanguage(language),
    start(options: RunOptions = {}) {
      const run = new Runner(program(), options);
      run.begin();
      return run;
    },
    resume(saved: unknown, options: RunOptions = {}) {
      const run = new Runner(program(), options);
      run.restore(saved);
      return run;
    },
  };
}
