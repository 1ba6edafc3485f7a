import type { Job } from '../../expression/language.ts';
import type { CheckedStory } from '../analyze.ts';

/** The warnings about a story's flow that the option `lint` asks for. */
const RULES: ((story: CheckedStory, job: Job) => void)[] = [];

export function lintStory(story: CheckedStory, job: Job): void {
  for (const rule of RULES) rule(story, job);
}
