import type { Language } from '../language/language.ts';
import { extensionOf } from '../source/paths.ts';
import { danmakufu } from './danmakufu/index.ts';
import { nvse } from './nvse/index.ts';
import { vnkit } from './vnkit/index.ts';
import { jenny, yarn } from './yarn/index.ts';

/** Where two share an extension, the first is the default. */
export const LANGUAGES: Language[] = [vnkit, yarn, jenny, danmakufu, nvse];

export const DIALECT_NAMES = LANGUAGES.map(({ name }) => name);

export const PROJECT_EXTENSION = '.yarnproject';

export const languageNamed = (name: string): Language | undefined =>
  LANGUAGES.find((language) => language.name === name);

export function languageOfPath(path: string): Language | undefined {
  const extension = extensionOf(path);
  return extension === PROJECT_EXTENSION ? yarn : LANGUAGES.find(({ extensions }) => extensions.includes(extension));
}
