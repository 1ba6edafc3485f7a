// From a file and those that it includes to the statements of each of its blocks.
import type { Cache, Job } from '../../expression/language.ts';
import { Diagnostics } from '../../source/diagnostics.ts';
import { LIMITS, tooDeep } from '../../source/limits.ts';
import { folderOf, isAbsolute, normalize, resolveFrom } from '../../source/paths.ts';
import type { Source } from '../../source/source.ts';
import { cached } from '../../story/cache.ts';
import { mayImport } from '../../story/load.ts';
import { GRAMMARS, type Version } from './grammar.ts';
import { parseFile } from './parse.ts';
import type { Include, ScriptFile, Statement } from './tree.ts';

function versionIn({ text }: Source): Version | undefined {
  const number = /^[^\S\r\n]*#ScriptVersion\s*\[\s*"?(\d)/m.exec(text)?.[1];
  return number === undefined ? undefined : number === '3' ? 'ph3' : '0.12m';
}

let lastCache: WeakRef<Cache> | undefined;

/** A game's scripts include the same libraries, so without a cache from the caller one is kept while memory allows. */
function fallbackCache(): Cache {
  const cache = lastCache?.deref() ?? new Map();
  lastCache = new WeakRef(cache);
  return cache;
}

/** The files of one script. */
export class Includes {
  readonly entry: Source;
  readonly file: ScriptFile;
  readonly #job: Job;
  readonly #version: Version | undefined;
  readonly #parsed = new Map<Source, ScriptFile>();
  readonly #found = new Map<Include, Source | undefined>();
  readonly #listings = new Map<string, string[]>();
  /** The file that first brought each one in. */
  readonly #includers = new Map<Source, Source>();

  constructor(entry: Source, job: Job) {
    this.entry = entry;
    this.#job = job;
    this.#version = versionIn(entry);
    this.file = this.#parse(entry);
  }

  /** Puts the statements of included files in their places. As in the engine, a file in `seen` is not included again. */
  expand(body: Statement[], seen: Set<Source>, into: Statement[] = []): Statement[] {
    for (const statement of body) {
      if (statement.kind !== 'include') {
        into.push(statement);
        continue;
      }
      const source = this.#open(statement);
      if (!source || seen.has(source)) continue;
      seen.add(source);
      this.expand(this.#parse(source).body, seen, into);
    }
    return into;
  }

  #parse(source: Source): ScriptFile {
    const known = this.#parsed.get(source);
    if (known) return known;
    const cache = this.#job.options.cache ?? (source === this.entry ? undefined : fallbackCache());
    const file = cached(
      { ...this.#job, options: { cache } },
      `script ${source.path}`,
      [source.text, this.#version],
      (diagnostics) =>
        parseFile(GRAMMARS[versionIn(source) ?? this.#version ?? guessVersion(source)], source, diagnostics),
    );
    this.#parsed.set(source, file);
    return file;
  }

  #open(include: Include): Source | undefined {
    if (!this.#found.has(include)) this.#found.set(include, this.#openFirstTime(include));
    return this.#found.get(include);
  }

  #openFirstTime(include: Include): Source | undefined {
    const { at } = include;
    const { files, diagnostics } = this.#job;
    if (!mayImport(at, this.#job)) return undefined;
    const source = files.open(this.#locate(include), at);
    if (!source) return undefined;
    const chain: Source[] = [];
    // By path: a cached tree holds the Source of an earlier compilation.
    let link = files.open(at.source.path);
    for (; link; link = this.#includers.get(link)) chain.unshift(link);
    if (chain.length > LIMITS.nesting) throw tooDeep(at, 'Includes');
    if (chain.includes(source)) {
      const circle = [...chain.slice(chain.indexOf(source)), source].map(({ path }) => path).join(' -> ');
      diagnostics.report('circular-include', at, `These files include each other: ${circle}.`, 'Remove this line.');
      return undefined;
    }
    const includer = chain.at(-1);
    if (includer && !this.#includers.has(source)) this.#includers.set(source, includer);
    return source;
  }

  /** Where the file is; if it is nowhere, where it was expected. */
  #locate({ at, path }: Include): string {
    const { root } = this.#job.options;
    const here = folderOf(at.source.path);
    const isRelative = /^\.\.?[\\/]/.test(path);
    // In 0.12m, `.\` in an included file starts from the script that was loaded, which for a fragment is in a parent.
    const starts = isRelative ? [here, folderOf(this.entry.path)] : [];
    if (root !== undefined && !isRelative) starts.push(root);
    else starts.push(...this.#foldersAbove(here));
    const parts = normalize(path).split('/').filter(Boolean);
    const { host } = this.#job.files;
    let itself: string | undefined;
    for (const start of starts) {
      const found = this.#follow(start, parts);
      if (found === undefined) continue;
      // In `player/se/index.dnh`, `se\index.dnh` means the one further up.
      if (isRelative || host.absolute(found) !== host.absolute(at.source.path)) return found;
      itself = found;
    }
    if (itself !== undefined) return itself;
    return isAbsolute(path) && this.#job.files.peek(path) ? path : resolveFrom(starts[0] ?? here, parts.join('/'));
  }

  #foldersAbove(folder: string): string[] {
    const depth = this.#job.files.host.absolute(folder).split('/').filter(Boolean).length;
    return Array.from({ length: depth + 1 }, (_, up) => normalize(folder + '/..'.repeat(up)));
  }

  /** Follows a path in any letter case, as Windows does. */
  #follow(start: string, parts: string[]): string | undefined {
    let path = start;
    for (const [index, part] of parts.entries()) {
      const names = this.#listings.get(path) ?? this.#job.files.list(path);
      this.#listings.set(path, names);
      // A link to a folder is listed without a slash.
      const spellings = index < parts.length - 1 ? [`${part}/`, part] : [part];
      const folded = spellings.map(fold);
      const name =
        part === '..'
          ? part
          : (names.find((other) => spellings.includes(other)) ?? names.find((other) => folded.includes(fold(other))));
      if (name === undefined) return undefined;
      path = resolveFrom(path, name);
    }
    return path;
  }
}

const fold = (name: string) => name.normalize().toLowerCase();

/** A file without a version is 0.12m, unless only ph3's way with backslashes can read it. */
function guessVersion(source: Source): Version {
  const reads = (version: Version) => {
    const diagnostics = new Diagnostics();
    diagnostics.guard(() => parseFile(GRAMMARS[version], source, diagnostics));
    return !diagnostics.failed;
  };
  return source.text.includes('\\"') && !reads('0.12m') && reads('ph3') ? 'ph3' : '0.12m';
}
