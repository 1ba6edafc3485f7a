import type { Job } from '../../language/language.ts';
import { folderOf, isAbsolute, normalize, resolveFrom } from '../../source/paths.ts';
import type { Source } from '../../source/source.ts';
import type { Include } from './tree.ts';

/** Finds the files that a script includes. Their paths start from the engine's folder, which is seldom known. */
export class Locator {
  readonly #entry: Source;
  readonly #job: Job;
  readonly #listings = new Map<string, string[]>();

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
