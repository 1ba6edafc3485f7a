import type { CompileOptions } from '../language/options.ts';

/** The plugin works out the others for each file. */
export type FileOptions = Omit<CompileOptions, 'outDir' | 'host' | 'cache' | 'translationSpecifier'>;

/** Paths and globs start from the project's root. */
export interface PluginOptions extends FileOptions {
  /** Files to compile besides those with a known extension, such as Danmakufu's `.txt`. They are in `dialect`. */
  include?: string | RegExp | (string | RegExp)[] | undefined;
  /** Options for some files only, by glob. Later ones win. */
  overrides?: Record<string, FileOptions> | undefined;
  /** Whether to write `x.d.story.ts` beside `x.story`. By default, in a project with a tsconfig.json or jsconfig.json. */
  declarations?: boolean | undefined;
}
