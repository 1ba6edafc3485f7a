import { statSync } from 'node:fs';
import { languageOfPath } from '../dialects/index.ts';
import { diskHost } from '../source/disk.ts';
import type { Encodings, FileContent, FileHost } from '../source/files.ts';

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return '';
  }
}

/** Other files come and go, such as an editor's backups, and change no story. */
const listingOf = (names: string[]) => names.filter((name) => name.endsWith('/') || languageOfPath(name)).join('\n');

/** The disk, for one compilation. It can tell later whether that compilation would see something else. */
export class TrackingHost implements FileHost {
  /** The state of each file that was read or looked for, by absolute path. */
  readonly files = new Map<string, string>();
  readonly folders = new Map<string, string>();
  readonly #texts = new Map<string, string>();
  readonly #disk: FileHost;

  constructor(root?: string) {
    this.#disk = diskHost(root);
  }

  absolute(path: string): string {
    return this.#disk.absolute(path);
  }

  knowsEncoding(name: string): boolean {
    return this.#disk.knowsEncoding?.(name) ?? true;
  }

  read(path: string, encodings: Encodings): FileContent | undefined {
    const file = this.absolute(path);
    // Taken before the first read, so that an edit during the compilation counts as a change.
    if (!this.files.has(file)) this.files.set(file, stampOf(file));
    const content = this.#disk.read(path, encodings);
    this.#texts.set(file, content?.text ?? '');
    return content;
  }

  /** What a file held when it was read. */
  textOf(path: string): string {
    return this.#texts.get(this.absolute(path)) ?? '';
  }

  list(folder: string): string[] {
    const names = this.#disk.list(folder);
    this.folders.set(this.absolute(folder), listingOf(names));
    return names;
  }

  hasChanged(): boolean {
    return (
      [...this.files].some(([path, stamp]) => stampOf(path) !== stamp) ||
      [...this.folders].some(([path, listing]) => listingOf(this.#disk.list(path)) !== listing)
    );
  }
}
