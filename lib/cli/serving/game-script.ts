// Bundles the JavaScript that a story imports, and the module of `--functions`, for the preview page.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type Message } from 'esbuild';
import { TrackingHost } from '../../bundler/tracking-host.ts';

export interface GameScript {
  script?: string;
  failure?: string;
}

/** The compiler writes a path as a URL, from the working folder. */
function pathOf(specifier: string): string {
  if (specifier.startsWith('file:')) return fileURLToPath(specifier);
  return specifier.startsWith('.') ? resolve(decodeURIComponent(specifier)) : specifier;
}

function entryOf(specifiers: string[], functions: string | undefined): string {
  const quoted = JSON.stringify;
  return [
    ...specifiers.map((specifier, index) => `import * as module${index} from ${quoted(pathOf(specifier))};`),
    `export const modules = { ${specifiers.map((specifier, index) => `[${quoted(specifier)}]: module${index}`)} };`,
    functions === undefined ? 'const given = {};' : `import * as given from ${quoted(resolve(functions))};`,
    "export const functions = { ...Reflect.get(given, 'default'), ...given };",
  ].join('\n');
}

const describe = ({ location: at, text }: Message) =>
  at && at.file !== '<stdin>' ? `${at.file}:${at.line}:${at.column + 1}: ${text}` : text;

async function bundle(contents: string, resolveDir: string): Promise<GameScript & { inputs: string[] }> {
  try {
    const settings = { bundle: true, format: 'cjs', write: false, metafile: true, logLevel: 'silent' } as const;
    const result = await build({ ...settings, stdin: { contents, resolveDir }, external: ['spinneret/runtime'] });
    return { script: result.outputFiles[0]?.text ?? '', inputs: Object.keys(result.metafile.inputs) };
  } catch (error) {
    if (!(error instanceof Error && 'errors' in error && Array.isArray(error.errors))) throw error;
    const errors: Message[] = error.errors;
    const failure = ["The game's JavaScript cannot be bundled for a browser.", ...errors.map(describe)].join('\n');
    return { failure, inputs: errors.flatMap(({ location }) => location?.file ?? []) };
  }
}

/** Gives a function that bundles again only after a change, and has `host` watch all that went in. */
export function createGameBundler(functions: string | undefined) {
  let last: (GameScript & { entry: string; inputs: string[]; files: TrackingHost }) | undefined;
  return async (specifiers: string[], folder: string, host: TrackingHost): Promise<GameScript> => {
    if (specifiers.length === 0 && functions === undefined) return {};
    const entry = entryOf(specifiers, functions);
    if (last?.entry !== entry || last.failure || last.files.hasChanged()) {
      const result = await bundle(entry, resolve(folder));
      const named = [...specifiers.map(pathOf), ...(functions === undefined ? [] : [functions])];
      last = { ...result, entry, inputs: [...named, ...result.inputs], files: new TrackingHost() };
      for (const path of last.inputs) last.files.read(path, { legacy: 'latin1' });
    }
    for (const [path, stamp] of last.files.files) if (!host.files.has(path)) host.files.set(path, stamp);
    return last;
  };
}
