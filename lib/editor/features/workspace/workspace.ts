import { CONFIG_NAME } from '../../../config/configurations.ts';
import { languageNamed } from '../../../dialects/index.ts';
import type { Cache, DialectName } from '../../../language/options.ts';
import type { FileHost } from '../../../source/files.ts';
import { diskHost } from '../../../source/no-disk.ts';
import { fileNameOf } from '../../../source/paths.ts';
import { Source } from '../../../source/source.ts';
import { Layout } from './layout.ts';
import { storiesOf } from './stories.ts';
import { Texts } from './texts.ts';
import type { Unit } from './unit.ts';

/** The files that an editor has, and the story or script that each is part of. Its paths are absolute. */
export class Workspace {
  readonly #texts: Texts;
  readonly #cache: Cache = new Map();
  readonly #dialects = new Map<string, DialectName>();
  readonly #sources = new Map<string, Source>();
  readonly #units = new Map<string, Unit[]>();
  #roots: string[];
  #layout: Layout | undefined;

  /** Without `disk`, only the open files exist. `roots` are the folders that the editor has open. */
  constructor(disk: FileHost = diskHost(), roots: string[] = []) {
    this.#texts = new Texts(disk);
    this.#roots = roots;
  }

  get layout(): Layout {
    this.#layout ??= new Layout(this.#texts, this.#roots, this.#cache, this.#dialects);
    return this.#layout;
  }

  get openPaths(): string[] {
    return [...this.#texts.unsaved.keys()];
  }

  /** One that starts with the same text, and can be changed without a trace. */
  copy(): Workspace {
    const copy = new Workspace(this.#texts, this.#roots);
    for (const [path, dialect] of this.#dialects) copy.#dialects.set(path, dialect);
    for (const [key, work] of this.#cache) copy.#cache.set(key, work);
    return copy;
  }

  setRoots(roots: string[]): void {
    this.#roots = roots;
    this.#rearrange();
  }

  /** Opens a file, or gives it new text. `dialect` counts for one whose name and configuration do not say. */
  setText(path: string, text: string, dialect?: string): void {
    const isNew = !this.#texts.unsaved.has(path);
    const language = languageNamed(dialect ?? '');
    if (language) this.#dialects.set(path, language.name);
    this.#texts.unsaved.set(path, text);
    this.#sources.delete(path);
    this.#units.clear();
    if (isNew || fileNameOf(path) === CONFIG_NAME) this.#rearrange();
    else this.layout.forget(path);
  }

  close(path: string): void {
    this.#texts.unsaved.delete(path);
    this.#dialects.delete(path);
    this.changedOnDisk(path);
  }

  /** A file or a folder was changed, made or removed. */
  changedOnDisk(path: string): void {
    this.#texts.forget(path);
    this.#rearrange();
  }

  #rearrange(): void {
    this.#layout = undefined;
    this.#sources.clear();
    this.#units.clear();
  }

  /** The text that offsets count in, which leaves out a byte-order mark. */
  source(path: string): Source {
    const source = this.#sources.get(path) ?? new Source(path, this.layout.textOf(path) ?? '');
    this.#sources.set(path, source);
    return source;
  }

  /** The stories that a file is in, or the script that it is. The first is the one that it is checked with. */
  unitsOf(path: string): Unit[] {
    const known = this.#units.get(path);
    if (known) return known;
    const { layout } = this;
    const kind = layout.languageOf(path)?.kind;
    const groups = kind === 'story' ? storiesOf(path, layout) : kind ? [[path]] : [];
    const units = groups.map((inputs) => layout.unit(inputs));
    this.#units.set(path, units);
    return units;
  }
}
