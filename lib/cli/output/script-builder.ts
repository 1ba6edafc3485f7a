// A game's scripts include the same files, so one build reads, parses and encodes each of them once.
import { basename, dirname, join } from 'node:path';
import { type CompileResult, compile } from '../../compile.ts';
import { type SourceMap, withUrlSources } from '../../emit/print.ts';
import { diskHost } from '../../source/disk.ts';
import type { FileContent, FileHost } from '../../source/files.ts';
import type { Unit } from '../arguments/inputs.ts';

export interface Outcome extends Pick<CompileResult, 'diagnostics' | 'dependencies'> {
  /** The contents of the output files, by path; empty after an error. */
  files: Map<string, string | Uint8Array>;
}

function remembering<Result>(find: (key: string) => Result): (key: string) => Result {
  const known = new Map<string, Result>();
  return (key) => {
    const result = known.get(key) ?? find(key);
    known.set(key, result);
    return result;
  };
}

/** It does not notice changes, so it serves one build. */
function rememberingHost(disk: FileHost): FileHost {
  const contents = new Map<string, FileContent | undefined>();
  return {
    absolute: remembering((path) => disk.absolute(path)),
    list: remembering((folder) => disk.list(folder)),
    read(path, encodings) {
      const key = `${encodings.encoding} ${encodings.legacy} ${path}`;
      if (contents.has(key)) return contents.get(key);
      const content = disk.read(path, encodings);
      // One warning of a guessed encoding is enough.
      contents.set(key, content?.text === undefined ? content : { text: content.text });
      return content;
    },
  };
}

const SLAB_BYTES = 8 * 2 ** 20;

export class ScriptBuilder {
  readonly #cache = new Map();
  #host: FileHost | undefined;
  readonly #quoted = remembering((text) => Buffer.from(JSON.stringify(text)));
  #slab = Buffer.alloc(0);

  build({ stem, inputs, options }: Unit, outDir: string): Outcome {
    const base = join(outDir, stem);
    // A watcher learns from its own host which files were read.
    this.#host ??= rememberingHost(options.host ?? diskHost());
    const { code, map, dts, diagnostics, dependencies } = compile(inputs, {
      ...options,
      host: this.#host,
      cache: this.#cache,
      outDir: dirname(base),
    });
    const files: Outcome['files'] = new Map();
    if (code !== null && map !== null && dts !== null) {
      const file = `${basename(base)}.js`;
      files.set(`${base}.js`, this.#bytesOf([code, `//# sourceMappingURL=${encodeURIComponent(file)}.map\n`]));
      files.set(`${base}.js.map`, this.#bytesOf(this.#partsOf({ ...withUrlSources(map), file })));
      files.set(`${base}.d.ts`, dts);
    }
    return { diagnostics, dependencies, files };
  }

  /** Most of a map is the text of its sources. */
  #partsOf({ sourcesContent, ...rest }: SourceMap): (string | Buffer)[] {
    const texts = sourcesContent.flatMap((text) => [',', this.#quoted(text)]).slice(1);
    return [JSON.stringify(rest).slice(0, -1), ',"sourcesContent":[', ...texts, ']}'];
  }

  /** The files wait until all are built. As bytes they take half the room, and the collector need not move them. */
  #bytesOf(parts: (string | Buffer)[]): Uint8Array {
    const most = parts.reduce((sum, part) => sum + part.length * (typeof part === 'string' ? 3 : 1), 0);
    if (most > this.#slab.length) this.#slab = Buffer.allocUnsafe(Math.max(most, SLAB_BYTES));
    const slab = this.#slab;
    let end = 0;
    for (const part of parts) end += typeof part === 'string' ? slab.write(part, end) : part.copy(slab, end);
    this.#slab = slab.subarray(end);
    return slab.subarray(0, end);
  }
}
