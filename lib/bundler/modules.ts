// Turns the files that a game imports into modules, in the same way for every bundler and for Node.
import { realpathSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import picomatch from 'picomatch';
import { type CompileResult, compile } from '../compile.ts';
import { languageNamed, languageOfPath } from '../dialects/index.ts';
import type { SourceMap } from '../emit/print.ts';
import type { Cache, CompileOptions } from '../language/options.ts';
import type { Diagnostic } from '../source/diagnostics.ts';
import { normalize, relativeTo } from '../source/paths.ts';
import { Source } from '../source/source.ts';
import { outdatedDeclarations } from './declaration-file.ts';
import type { FileOptions, PluginOptions } from './options.ts';
import { defaultName, isInside, isTypeChecked } from './project.ts';
import { TrackingHost } from './tracking-host.ts';

/** A translation is its story's file with this query, so that every bundler can resolve it. */
export const LOCALE_QUERY = '?spinneret-locale=';

export interface Request {
  file: string;
  /** Set for a translation. */
  locale: string | undefined;
}

export interface LoadedModule {
  /** Null after an error. */
  code: string | null;
  /** Its sources are paths from the file's folder. */
  map: SourceMap | null;
  /** Their paths start from the root. */
  errors: Diagnostic[];
  warnings: Diagnostic[];
  /** What to watch, by absolute path: files that were read, files that were looked for, and folders where a new one counts. */
  files: string[];
  missing: string[];
  folders: string[];
  /** The whole line that a diagnostic is on. */
  lineOf(diagnostic: Diagnostic): string;
}

interface Compiled {
  result: CompileResult;
  host: TrackingHost;
  cache: Cache;
}

const matches = (pattern: string | RegExp, path: string) =>
  typeof pattern === 'string' ? picomatch(pattern, { dot: true })(path) : path.search(pattern) >= 0;

export class Modules {
  /** Paths in options, messages and generated code start here. Each bundler sets it before anything is loaded. */
  root = process.cwd();
  /** Node reads an import's specifier as a URL; bundlers read it as a path. */
  specifiersAreUrls = false;
  readonly #options: PluginOptions;
  readonly #compiled = new Map<string, Compiled>();

  constructor(options: PluginOptions = {}) {
    this.#options = options;
  }

  /** Undefined for what is not ours: other files, and queries such as `?raw`. */
  request(id: string): Request | undefined {
    const [path = '', locale] = id.split(LOCALE_QUERY);
    if (path.startsWith('\0') || path.includes('?')) return undefined;
    return languageOfPath(path) || this.#isIncluded(path) ? { file: normalize(path), locale } : undefined;
  }

  isStory({ file, locale }: Request): boolean {
    const language = languageNamed(this.#optionsFor(file).dialect ?? '') ?? languageOfPath(file);
    return locale === undefined && language?.kind === 'story';
  }

  load({ file, locale }: Request): LoadedModule {
    const last = this.#compiled.get(file);
    // One compilation makes all the translations.
    const { result, host } = locale && last && !last.host.hasChanged() ? last : this.#compile(file, last?.cache);
    const withSeverity = (wanted: string) => result.diagnostics.filter(({ severity }) => severity === wanted);
    const paths = (exist: boolean) => [...host.files].flatMap(([path, stamp]) => (!!stamp === exist ? [path] : []));
    const found = {
      errors: withSeverity('error'),
      lineOf: ({ path, line }: Diagnostic) => new Source(path, host.textOf(path)).lineText(line),
      files: paths(true),
      missing: paths(false),
      folders: result.dependencies.filter((path) => path.endsWith('/')).map((path) => host.absolute(path)),
    };
    if (locale === undefined || result.code === null)
      return { ...found, code: result.code, map: result.map, warnings: withSeverity('warning') };
    // A watcher may still ask for a language that the project has just dropped.
    const code = result.translations.find((module) => module.locale === locale)?.code ?? 'export default {};\n';
    const map: SourceMap = { version: 3, sources: [], sourcesContent: [], names: [], mappings: '' };
    return { ...found, code, map, warnings: [] };
  }

  /** The loaded files that would compile differently now that `path` has been changed, made or removed. */
  affectedBy(path: string): string[] {
    const changed = normalize(path);
    const isAffected = (host: TrackingHost) =>
      host.files.has(changed) ||
      (languageOfPath(changed) && [...host.folders.keys()].some((at) => isInside(at, changed)) && host.hasChanged());
    return [...this.#compiled].flatMap(([file, { host }]) => (isAffected(host) ? [file] : []));
  }

  #compile(file: string, cache: Cache = new Map()): Compiled {
    const root = this.#rootOf(file);
    const host = new TrackingHost(root);
    const name = this.specifiersAreUrls ? encodeURIComponent(basename(file)) : basename(file);
    const given = this.#optionsFor(file);
    const options: CompileOptions = {
      ...given,
      name: given.name ?? defaultName(file, root),
      translationSpecifier: (locale) => `./${name}${LOCALE_QUERY}${locale}`,
      outDir: dirname(file),
      host,
      cache,
    };
    const compiled = { result: compile([{ path: relativeTo(root, file) }], options), host, cache };
    this.#compiled.set(file, compiled);
    if (compiled.result.dts !== null) this.#declare(file, compiled.result.dts);
    return compiled;
  }

  #declare(file: string, dts: string): void {
    const { declarations } = this.#options;
    if (file.includes('/node_modules/') || !(declarations ?? isTypeChecked(file, this.#rootOf(file)))) return;
    try {
      for (const [path, content] of outdatedDeclarations(file, dts)) writeFileSync(path, content);
    } catch (error) {
      // Sources may be read-only. That fails the build only for someone who asked for declarations.
      if (declarations) throw error;
    }
  }

  /** Bundlers follow links in a file's path but not in the root's. The way between the two would spell out both. */
  #rootOf(file: string): string {
    return isInside(this.root, file) ? this.root : realpathSync(this.root);
  }

  #isIncluded(file: string): boolean {
    return [this.#options.include ?? []]
      .flat()
      .some((pattern) => matches(pattern, relativeTo(this.#rootOf(file), file)));
  }

  #optionsFor(file: string): FileOptions {
    const { include: _include, declarations: _declarations, overrides = {}, ...shared } = this.#options;
    // `dialect: 'jenny'` is about .yarn files, and must not change how a .story beside them is read.
    const usual = languageOfPath(file);
    const named = languageNamed(shared.dialect ?? '');
    const isForOthers = usual && named && !named.extensions.some((extension) => usual.extensions.includes(extension));
    const own = Object.entries(overrides).filter(([glob]) => matches(glob, relativeTo(this.#rootOf(file), file)));
    return Object.assign(shared, isForOthers && { dialect: undefined }, ...own.map(([, options]) => options));
  }
}

/**
 * The module's folders that a watcher may have if it descends into them: those that hold its files, but neither the
 * root, with its node_modules, nor one with the output in it, which would build for ever.
 */
export const sourceFolders = ({ folders, files }: LoadedModule, root: string, outputs: string[]): string[] =>
  folders.filter(
    (folder) =>
      isInside(root, folder) &&
      files.some((file) => dirname(file) === folder) &&
      outputs.every((output) => relativeTo(folder, output).startsWith('..')),
  );
