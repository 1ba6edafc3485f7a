// Joins a story, the game's JavaScript and the element into one script, with esbuild.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BuildFailure, type BuildOptions, build, type Loader, type Plugin } from 'esbuild';
import type { CompileResult } from '../../compile.ts';

const ASSETS = 'png jpg jpeg gif webp avif svg woff woff2 ttf otf mp3 ogg wav m4a mp4 webm'.split(' ');
const AS_DATA = Object.fromEntries(ASSETS.map((extension): [string, Loader] => [`.${extension}`, 'dataurl']));

const isFailure = (error: unknown): error is BuildFailure => error instanceof Error && 'errors' in error;

/** An address on the network would leave a hole in a page that has to play without one. */
const refusingNetwork: Plugin = {
  name: 'no-network',
  setup(bundler) {
    bundler.onResolve({ filter: /^(?:https?:)?\/\// }, ({ path }) => ({
      errors: [{ text: `"${path}" is on the network. Save a copy beside the game, and name that.` }],
    }));
  },
};

export interface Bundle {
  text: string;
  /** The files that went into it. */
  inputs: string[];
}

async function bundle(options: BuildOptions): Promise<Bundle> {
  try {
    const plugins = [refusingNetwork, ...(options.plugins ?? [])];
    const settings = { bundle: true, minify: true, charset: 'utf8', loader: AS_DATA, logLevel: 'silent' } as const;
    const { outputFiles, metafile } = await build({ ...settings, ...options, plugins, write: false, metafile: true });
    return { text: outputFiles[0]?.text ?? '', inputs: Object.keys(metafile.inputs) };
  } catch (error) {
    if (!isFailure(error)) throw error;
    const described = error.errors.map(({ location: at, text }) =>
      at && !at.namespace && at.file !== '<stdin>' ? `${at.file}:${at.line}:${at.column + 1}: ${text}` : text,
    );
    throw new Error(described.join('\n'), { cause: error });
  }
}

export const bundleStyle = (path: string): Promise<Bundle> => bundle({ entryPoints: [resolve(path)] });

export interface Game {
  /** Compiled for the working folder, with `story:LOCALE` as the specifier of each translation. */
  story: CompileResult;
  /** Paths of modules that export the game's functions, and its commands' handlers. */
  functions: string | undefined;
  commands: string | undefined;
}

/** A module's default export may hold them too, as for `play`. */
const importing = (name: string, path: string | undefined) =>
  path === undefined
    ? `const ${name} = {};`
    : `import * as ${name}Module from ${JSON.stringify(resolve(path))};
       const ${name} = { ...Reflect.get(${name}Module, 'default'), ...${name}Module };`;

export function bundleGame({ story: { code, translations }, functions, commands }: Game): Promise<Bundle> {
  const resolveDir = process.cwd();
  const modules = new Map([
    ['story:', code ?? ''],
    ...translations.map(({ locale, code }) => [`story:${locale}`, code] as const),
  ]);
  const fromMemory: Plugin = {
    name: 'story',
    setup(bundler) {
      bundler.onResolve({ filter: /^story:/ }, ({ path }) => ({ path, namespace: 'story' }));
      bundler.onLoad({ filter: /^/, namespace: 'story' }, ({ path }) => ({
        contents: modules.get(path) ?? '',
        resolveDir,
      }));
      // The story's folder need not have the package, and must not bring a second copy of it.
      bundler.onResolve({ filter: /^spinneret\// }, ({ path }) => ({
        path: createRequire(import.meta.url).resolve(path),
      }));
      bundler.onResolve({ filter: /^file:/ }, ({ path }) => ({ path: fileURLToPath(path) }));
      // The compiler writes a path as a URL, in which a `#` or a `%` is escaped.
      bundler.onResolve({ filter: /^\..*%/, namespace: 'story' }, ({ path, kind }) =>
        bundler.resolve(resolve(decodeURIComponent(path)), { kind, resolveDir }),
      );
    },
  };
  const contents = `import 'spinneret/element';
    import story from 'story:';
    ${importing('functions', functions)}
    ${importing('commands', commands)}
    Object.assign(document.querySelector('spinneret-story'), { story, options: { functions, commands } });`;
  return bundle({ stdin: { contents, resolveDir }, format: 'esm', plugins: [fromMemory] });
}

/** The names that a module exports. It is read and never run, since it is written for a browser. */
export async function exportsOf(path: string): Promise<string[]> {
  const settings = { bundle: true, format: 'esm', loader: AS_DATA, packages: 'external', logLevel: 'silent' } as const;
  const { metafile } = await build({ ...settings, entryPoints: [resolve(path)], write: false, metafile: true });
  return Object.values(metafile.outputs).flatMap(({ exports }) => exports);
}
