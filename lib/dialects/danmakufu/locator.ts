import type { Job } from '../../language/language.ts';
import type { FileHost } from '../../source/files.ts';
import { folderOf, isAbsolute, normalize, resolveFrom } from '../../source/paths.ts';
import type { Source } from '../../source/source.ts';
import type { Include } from './tree.ts';

/** Finds the files that a script includes. Their paths start from the engine's folder, which is seldom known. */
export class Locator {
  readonly #entry: Source;
  readonly #job: Job;
  readonly #listings = new Map<string, Listing>();
  readonly #above = new Map<string, string[]>();

  constructor(entry: Source, job: Job) {
    this.#entry = entry;
    this.#job = job;
  }

  /** Where the file is; if it is nowhere, where it was expected. */
  find({ at, path }: Include): { path: string; exists: boolean } {
    const { root } = this.#job.options;
    const here = folderOf(at.source.path);
    const isRelative = /^\.\.?[\\/]/.test(path);
    // In 0.12m, `.\` in an included file starts from the script that was loaded, which for a fragment is in a parent.
    const starts = isRelative ? [here, folderOf(this.#entry.path)] : [];
    if (root !== undefined && !isRelative) starts.push(root);
    else starts.push(...this.#foldersAbove(here));
    const parts = normalize(path).split('/').filter(Boolean);
    const { host } = this.#job.files;
    let itself: string | undefined;
    for (const start of starts) {
      const found = this.#follow(start, parts);
      if (found === undefined) continue;
      // In `player/se/index.dnh`, `se\index.dnh` means the one further up.
      if (isRelative || host.absolute(found) !== host.absolute(at.source.path)) return { path: found, exists: true };
      itself = found;
    }
    if (itself !== undefined) return { path: itself, exists: true };
    if (isAbsolute(path) && this.#job.files.peek(path)) return { path, exists: true };
    // A host need not list what it can read.
    const expected = resolveFrom(starts[0] ?? here, parts.join('/'));
    return { path: expected, exists: this.#job.files.peek(expected) !== undefined };
  }

  #foldersAbove(folder: string): string[] {
    const known = this.#above.get(folder);
    if (known) return known;
    const depth = this.#job.files.host.absolute(folder).split('/').filter(Boolean).length;
    const folders = Array.from({ length: depth + 1 }, (_, up) => normalize(folder + '/..'.repeat(up)));
    this.#above.set(folder, folders);
    return folders;
  }

  /** Follows a path in any letter case, as Windows does. */
  #follow(start: string, parts: string[]): string | undefined {
    let path: string | undefined = start;
    for (const [index, part] of parts.entries()) {
      // A link to a folder is listed without a slash.
      const spellings = index < parts.length - 1 ? [`${part}/`, part] : [part];
      path = part === '..' ? resolveFrom(path, part) : this.#listingOf(path).find(spellings);
      if (path === undefined) return undefined;
    }
    return path;
  }

  #listingOf(folder: string): Listing {
    const known = this.#listings.get(folder);
    if (known) return known;
    const { files } = this.#job;
    const names = files.list(folder);
    const last = lastListings.get(files.host)?.get(folder);
    const listing = last?.isOf(names) ? last : new Listing(folder, names);
    lastListings.set(files.host, (lastListings.get(files.host) ?? new Map()).set(folder, listing));
    this.#listings.set(folder, listing);
    return listing;
  }
}

const fold = (name: string) => name.normalize().toLowerCase();

/** The scripts of one build share a host, and look in the same folders for the same names. */
const lastListings = new WeakMap<FileHost, Map<string, Listing>>();

class Listing {
  readonly #folder: string;
  readonly #names: string[];
  readonly #found = new Map<string | undefined, string | undefined>();

  constructor(folder: string, names: string[]) {
    this.#folder = folder;
    this.#names = names;
  }

  isOf(names: string[]): boolean {
    return names.length === this.#names.length && names.every((name, index) => name === this.#names[index]);
  }

  /** The path of the entry that is spelt in one of these ways, or else differs only in case. */
  find(spellings: string[]): string | undefined {
    const [key] = spellings;
    if (!this.#found.has(key)) {
      const folded = spellings.map(fold);
      const name =
        this.#names.find((other) => spellings.includes(other)) ??
        this.#names.find((other) => folded.includes(fold(other)));
      this.#found.set(key, name && resolveFrom(this.#folder, name));
    }
    return this.#found.get(key);
  }
}
