// Finds and reads the spinneret.config.json of a file. It needs only a FileHost, so it also runs in an editor.
import { LANGUAGES } from '../dialects/index.ts';
import { type Diagnostic, Diagnostics } from '../source/diagnostics.ts';
import type { FileContent, FileHost } from '../source/files.ts';
import { readJson } from '../source/json.ts';
import { extensionOf, folderOf, relativeTo, resolveFrom } from '../source/paths.ts';
import { Source } from '../source/source.ts';
import { type FileOptions, isIncluded, optionsFor, type PluginOptions } from './options.ts';
import { CONFIGURATION } from './table.ts';

export const CONFIG_NAME = 'spinneret.config.json';

/** What the nearest configuration says of one file. */
export interface Settings {
  /** Ready for `compile` with the same host. With an error, those that could be read. */
  options: FileOptions;
  /** Whether `include` names the file. */
  isIncluded: boolean;
  declarations: boolean | undefined;
  /** The configuration's own faults. */
  diagnostics: Diagnostic[];
}

interface Configuration {
  /** Absolute. */
  folder: string;
  project: PluginOptions;
  diagnostics: Diagnostic[];
}

const mayBeIncluded = (path: string) =>
  LANGUAGES.some(({ looseExtensions }) => looseExtensions?.includes(extensionOf(path)));

/** It looks in each folder once, so make another after a configuration has been changed, made or removed. */
export class Configurations {
  readonly #host: FileHost;
  readonly #nearest = new Map<string, Configuration | undefined>();

  constructor(host: FileHost) {
    this.#host = host;
  }

  settingsFor(file: string): Settings {
    const absolute = this.#host.absolute(file);
    const found = this.#nearestTo(folderOf(absolute));
    if (!found) return { options: {}, isIncluded: false, declarations: undefined, diagnostics: [] };
    const { folder, project, diagnostics } = found;
    const path = relativeTo(folder, absolute);
    return {
      options: optionsFor(project, path),
      // A script that a broken configuration no longer names would pass for an asset, and nobody would see the error.
      isIncluded: isIncluded(project, path) || (diagnostics.length > 0 && mayBeIncluded(path)),
      declarations: project.declarations,
      diagnostics,
    };
  }

  #nearestTo(folder: string): Configuration | undefined {
    if (this.#nearest.has(folder)) return this.#nearest.get(folder);
    const file = resolveFrom(folder, CONFIG_NAME);
    const content = this.#host.read(file, { legacy: 'windows-1252' });
    const above = folderOf(folder);
    const isTop = above.length >= folder.length || above === '.';
    const found = content ? this.#read(file, content) : isTop ? undefined : this.#nearestTo(above);
    this.#nearest.set(folder, found);
    return found;
  }

  #read(file: string, { text, problem }: FileContent): Configuration {
    const host = this.#host;
    const diagnostics = new Diagnostics();
    const source = new Source(relativeTo(host.absolute('.'), file), text ?? '');
    // Nothing could say what this file's encoding is, so a guess is an error.
    if (problem) {
      const hint = text === undefined ? problem.hint : 'Save it as UTF-8.';
      diagnostics.report(problem.code, source.span(problem.offset ?? 0), problem.message, hint, 'error');
    }
    const read = () => CONFIGURATION.read(readJson(source, 'bad-option'), { host, diagnostics });
    const { $schema: _schema, ...project } = (text !== undefined && diagnostics.guard(read)) || {};
    return { folder: folderOf(file), project, diagnostics: diagnostics.sorted() };
  }
}
