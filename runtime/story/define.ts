import type { StoryDefinition } from './definition.ts';
import { link } from './program.ts';
import { loadLanguage, Runner } from './runner.ts';
import type { RunOptions } from './types.ts';

/** The default export of a story's module. */
export function defineStory(definition: StoryDefinition) {
  const program = link(definition);
  return {
    name: definition.name,
    languages: definition.languages,
    program,
    titles: Object.keys(program.nodes).filter(Boolean),
    loadLanguage: (language: string) => loadLanguage(program, language),
    start(options: RunOptions = {}) {
      const run = new Runner(program, options);
      const { node = definition.start, variables = {} } = options;
      run.goto(node);
      for (const [name, value] of Object.entries(variables)) run.set(name, value);
      run.declare(variables);
      return run;
    },
    resume(saved: unknown, options: RunOptions = {}) {
      const run = new Runner(program, options);
      run.restore(saved);
      return run;
    },
  };
}

/** A story as the runtime and the tools see it; a game sees `Story`. */
export type LinkedStory = ReturnType<typeof defineStory>;
