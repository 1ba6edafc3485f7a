import type { Code } from './codes.ts';
import type { Diagnostics } from './diagnostics.ts';
import { FILE_TOO_LARGE, LIMITS } from './limits.ts';
import { fileNameOf, folderOf, leadsOut, normalize, relativeTo } from './paths.ts';
import { Source, type Span } from './source.ts';
import { suggest } from './spelling.ts';

/** A file to compile. Without `text`, it is read through the host. */
export interface InputFile {
  path: string;
  text?: string;
}

export interface FileProblem {
  code: Code;
  message: string;
  hint: string;
  /** Where in `text` the problem shows. */
  offset?: number;
}

/** Without `text` the file cannot be used, and `problem` says why. */
export interface FileContent {
  text?: string;
  problem?: FileProblem;
}

export interface Encodings {
  /** What the user said that files are, where their bytes leave doubt. */
  encoding?: string | undefined;
  /** What a file that is not Unicode most likely is. */
  legacy: string;
}

/** Where the files that a story refers to come from: the disk under Node, nowhere in a browser. */
export interface FileHost {
  /** Undefined when there is no such file. */
  read(path: string, encodings: Encodings): FileContent | undefined;
  /** The names in a folder, with a slash after those of folders. */
  list(folder: string): string[];
  absolute(path: string): string;
  /** Whether `read` can take this as its `encoding`. */
  knowsEncoding?(name: string): boolean;
}

export const BINARY_FILE = {
  code: 'binary-file',
  message: 'This is a binary file, not text: it contains NUL bytes.',
  hint: 'Save it as plain text in UTF-8.',
} as const;

/** The files of one compilation: those given to it, then the host's. It remembers what it asked for, for watchers. */
export class Files {
  /** A folder, in which a new file would count, has a slash at its end. */
  readonly requested = new Set<string>();
  readonly host: FileHost;
  /** The path of the first input, after which the module is named. */
  readonly entry: string;
  readonly #given = new Map<string, string>();
  readonly #opened = new Map<string, Source | undefined>();
  readonly #diagnostics: Diagnostics;
  /** Set once the dialect is known. */
  encodings: Encodings;

  constructor(inputs: readonly InputFile[], host: FileHost, encodings: Encodings, diagnostics: Diagnostics) {
    this.host = host;
    this.entry = inputs[0]?.path ?? '';
    this.encodings = encodings;
    this.#diagnostics = diagnostics;
    for (const { path, text } of inputs) if (text !== undefined) this.#given.set(host.absolute(path), text);
  }

  /** The same file always gives the same Source. Reports at `referrer` and gives undefined if it cannot be read. */
  open(path: string, referrer?: Span): Source | undefined {
    const key = this.host.absolute(path);
    if (this.#opened.has(key)) return this.#opened.get(key);
    const content = this.peek(path);
    if (!content) {
      const hint = suggest(
        fileNameOf(path),
        this.list(folderOf(path)),
        'Check the path. A relative one starts from the file that names it.',
      );
      this.#diagnostics.report(
        'missing-file',
        referrer ?? new Source(path, '').span(0),
        `There is no file "${path}".`,
        hint,
      );
      return undefined;
    }
    const { text, problem } = content;
    const source = new Source(path, text ?? '');
    if (problem)
      this.#diagnostics.report(problem.code, source.span(problem.offset ?? 0), problem.message, problem.hint);
    this.#opened.set(key, text === undefined ? undefined : source);
    return this.#opened.get(key);
  }

  /** Reads a file that need not exist, and reports nothing. */
  peek(path: string): FileContent | undefined {
    this.requested.add(normalize(path));
    const text = this.#given.get(this.host.absolute(path));
    if (text === undefined) return this.host.read(path, this.encodings);
    if (text.length > LIMITS.fileBytes) return { problem: FILE_TOO_LARGE };
    return text.includes('\0') ? { problem: BINARY_FILE } : { text };
  }

  /** The names in a folder, with a slash after those of folders. */
  list(folder: string): string[] {
    const given = [...this.#given.keys()]
      .map((path) => relativeTo(this.host.absolute(folder), path))
      .filter((path) => !leadsOut(path))
      .map((path) => path.replace(/\/.*/, '/'));
    return [...new Set([...given, ...this.host.list(folder)])];
  }

  /** Like `list`, where a file that appears in the folder would change the result of the compilation. */
  watch(folder: string): string[] {
    this.requested.add(normalize(folder).replace(/\/?$/, '/'));
    return this.list(folder).sort();
  }

  /** The way from `folder` to `path`, whichever of them is absolute. */
  relative(folder: string, path: string): string {
    return relativeTo(this.host.absolute(folder), this.host.absolute(path));
  }
}
