import type { Job } from '../../language/language.ts';
import { fileNameOf, folderOf, normalize, resolveFrom } from '../../source/paths.ts';
import type { Wanted } from './scope.ts';

/** Where the engine keeps the files that `CompileScript` reads. */
export const FUNCTIONS_FOLDER = 'user_defined_functions';

const EXTENSIONS = ['.gek', '.txt'];

/** Finds function files, in any letter case as Windows does. */
export class Locator {
  readonly #job: Job;
  readonly #listings = new Map<string, string[]>();

  constructor(job: Job) {
    this.#job = job;
  }

  pathOf({ by, text, at }: Wanted): string | undefined {
    const here = folderOf(at.source.path);
    const paths =
      by === 'name'
        ? EXTENSIONS.map((extension) => this.#follow(here, [text + extension]))
        : this.functionFolders(here).map((folder) => this.#follow(folder, normalize(text).split('/')));
    return paths.find((path) => path !== undefined);
  }

  /** Where a path may start: `root`, or else the folders of functions at and above `here`, nearest first. */
  functionFolders(here: string): string[] {
    const { options, files } = this.#job;
    const depth = files.host.absolute(here).split('/').filter(Boolean).length;
    const above = Array.from({ length: depth + 1 }, (_, up) => normalize(here + '/..'.repeat(up)));
    const found = above.flatMap((folder) =>
      fileNameOf(files.host.absolute(folder)).toLowerCase() === FUNCTIONS_FOLDER
        ? folder
        : (this.#follow(folder, [FUNCTIONS_FOLDER]) ?? []),
    );
    return options.root === undefined ? found : [options.root, ...found];
  }

  #follow(start: string, parts: string[]): string | undefined {
    let path = start;
    for (const part of parts) {
      const names = this.#listings.get(path) ?? this.#job.files.list(path).map((name) => name.replace(/\/$/, ''));
      this.#listings.set(path, names);
      const name =
        part === '..' || names.includes(part)
          ? part
          : names.find((other) => other.toLowerCase() === part.toLowerCase());
      if (name === undefined) return undefined;
      path = resolveFrom(path, name);
    }
    return path;
  }
}
