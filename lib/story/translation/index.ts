import type { Job, TranslationModule } from '../../expression/language.ts';
import type { CheckedStory } from '../analyze.ts';

/** One module for each language in the option `translations`. */
export function compileTranslations(_story: CheckedStory, _job: Job): TranslationModule[] {
  return [];
}
