// From a file and those that it includes to the statements of each of its blocks.
import { cached } from '../../language/cache.ts';
import { closesCircle, mayImport } from '../../language/includes.ts';
import type { Job } from '../../language/language.ts';
import type { Cache } from '../../language/options.ts';
import { LIMITS, tooDeep } from '../../source/limits.ts';
import type { Source } from '../../source/source.ts';
import { GRAMMARS, type Version } from './grammar.ts';
import { Locator } from './locator.ts';
import { parseFile } from './parse.ts';
import type { Include, ScriptFile, Statement } from './tree.ts';
import { guessVersion, versionIn } from './version.ts';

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
  readonly #locator: Locator;
  /** The file that first brought each one in. */
  readonly #includers = new Map<Source, Source>();

  constructor(entry: Source, job: Job) {
    this.entry = entry;
    this.#job = job;
    this.#locator = new Locator(entry, job);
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
    const { files } = this.#job;
    if (!mayImport(at, this.#job)) return undefined;
    const source = files.open(this.#locator.pathOf(include), at);
    if (!source) return undefined;
    const chain: Source[] = [];
    // By path: a cached tree holds the Source of an earlier compilation.
    let link = files.open(at.source.path);
    for (; link; link = this.#includers.get(link)) chain.unshift(link);
    if (chain.length > LIMITS.nesting) throw tooDeep(at, 'Includes');
    if (closesCircle(source, chain, at, 'Remove this line.', this.#job)) return undefined;
    const includer = chain.at(-1);
    if (includer && !this.#includers.has(source)) this.#includers.set(source, includer);
    return source;
  }
}
