import type * as ES from 'estree';
import type { Context, ContextOptions } from '../../runtime/context.ts';
import type { Chunk } from '../emit/print.ts';
import type { RuntimeImports } from '../emit/runtime-imports.ts';
import type { Diagnostics } from '../source/diagnostics.ts';
import type { FileHost, Files } from '../source/files.ts';
import type { Source } from '../source/source.ts';
import type { Dialect } from './dialect.ts';

export type DialectName = 'vnkit' | 'yarn' | 'jenny' | 'danmakufu' | 'nvse';

/** One of the game's functions. Types are `number`, `string`, `boolean` or `any`; in `.story` also `array` and `object`. */
export interface Signature {
  params: string[];
  returns: string;
  /** How many of the last parameters may be left out. */
  optional?: number;
  /** The type of any further arguments. */
  rest?: string;
}

/** What earlier compilations left for later ones. It holds the latest work on each file. */
export type Cache = Map<string, unknown>;

export interface CompileOptions {
  /** By default, by the first file's extension. */
  dialect?: DialectName | undefined;
  signatures?: Record<string, Signature> | undefined;
  /** The path of a `.ysls.json` file, or of JSON shaped like `signatures`, whose functions are added to those. */
  definitions?: string | undefined;
  /** The language that the story is written in; `en` by default. */
  locale?: string | undefined;
  /** Names the story in its saves and slots; by default, the first file's name. */
  name?: string | undefined;
  /** Tables by name, each an array of rows. */
  tables?: Record<string, Record<string, unknown>[]> | undefined;
  /** The path of each other language's string table, by locale. */
  translations?: Record<string, string> | undefined;
  /** How the story's module imports a language's module; by default `./NAME.LOCALE.js`. */
  translationSpecifier?: ((locale: string) => string) | undefined;
  /** `error` refuses null where VNKit would take it for 0, "" or []. */
  nulls?: 'tolerate' | 'error' | undefined;
  /** `false` refuses everything that reaches a file or JavaScript. */
  imports?: boolean | undefined;
  /** Also looks for faults in the story's flow, as `spinneret check` does. */
  lint?: boolean | undefined;
  /** Codes of warnings to leave out. */
  ignore?: string[] | undefined;
  /** The folder that the module will be in. Import paths and the map's sources start from it. */
  outDir?: string | undefined;
  /** Where Danmakufu's include paths start. */
  root?: string | undefined;
  /** The encoding of files without a byte-order mark. */
  encoding?: string | undefined;
  host?: FileHost | undefined;
  /** Pass the same Map to each compilation, and files that have not changed are not compiled again. */
  cache?: Cache | undefined;
}

/** One compilation. */
export interface Job {
  options: CompileOptions;
  files: Files;
  diagnostics: Diagnostics;
}

/** A module for one of a story's other languages. */
export interface TranslationModule {
  locale: string;
  code: string;
}

export interface Module {
  chunks: Chunk[];
  dts: string;
  translations?: TranslationModule[];
}

/** What is known of the world in which a lone expression will run. */
export interface ExpressionJob extends Job {
  runtime: RuntimeImports;
  functions: Record<string, unknown>;
  /** Given to `evaluate`, but not to `compileExpression`. */
  variables: Record<string, unknown> | undefined;
}

/** A dialect with the files around its expressions. */
export interface Language {
  name: DialectName;
  extensions: string[];
  /** Extensions that its files also have, taken from a folder only when the dialect is named. */
  looseExtensions?: string[];
  /** The files of a story make one module; each script makes its own. */
  kind: 'story' | 'script';
  /** What its files most likely are when they are not Unicode. */
  legacyEncoding: string;
  dialect: Dialect;
  /** May give undefined once it has reported an error. */
  compileModule(sources: Source[], job: Job): Module | undefined;
  /** What a lone expression knows as `run`. */
  createRun(options: ContextOptions): Context;
  /** The body of `(vars) => ...`, with `run` in scope. Values go in and out as plain JavaScript. */
  compileExpression(source: Source, job: ExpressionJob): ES.Expression | ES.Statement[];
}
