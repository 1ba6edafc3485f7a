// Node's module hooks for a game's TypeScript, which is usually written for a bundler.
import { readFileSync, statSync } from 'node:fs';
import { createRequire, type LoadHook, type ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { TransformFailure } from 'esbuild';

export const isTypeScript = (path: string): boolean => /\.(?:[cm]?ts|tsx)$/.test(path);

const isFile = (path: string) => statSync(path, { throwIfNoEntry: false })?.isFile();

/** The file that a bundler would take `path` for: `f.js` may be `f.ts`, and so may `f`. */
export function fileMeantBy(path: string): string | undefined {
  const typed = path.replace(/\.([cm]?)js(x?)$/, '.$1ts$2');
  const completed = ['.ts', '.tsx', '.js', '/index.ts', '/index.js'].map((ending) => path + ending);
  return [path, typed, `${typed}x`, ...completed].find(isFile);
}

export const resolve: ResolveHook = (specifier, context, next) => {
  const { parentURL = '' } = context;
  if (!/^\.\.?(?:\/|$)/.test(specifier) || !parentURL.startsWith('file:')) return next(specifier, context);
  const path = fileURLToPath(new URL(specifier, parentURL));
  const meant = fileMeantBy(path);
  if (meant?.endsWith('.json') && isTypeScript(new URL(parentURL).pathname))
    return { url: pathToFileURL(meant).href, format: 'json', importAttributes: { type: 'json' }, shortCircuit: true };
  return next(meant && meant !== path ? pathToFileURL(meant).href : specifier, context);
};

/** `explore` loads the game's functions anew for each run. */
const stripped = new Map<string, string>();

const isFailure = (error: unknown): error is TransformFailure => error instanceof Error && 'errors' in error;

function withoutTypes(path: string, format: 'esm' | 'cjs'): string {
  const { transformSync }: typeof import('esbuild') = createRequire(import.meta.url)('esbuild');
  const loader = path.endsWith('x') ? 'tsx' : 'ts';
  try {
    return transformSync(readFileSync(path, 'utf8'), { loader, format, target: `node${process.versions.node}` }).code;
  } catch (error) {
    const [first] = isFailure(error) ? error.errors : [];
    if (!first?.location) throw error;
    throw new Error(`${path}:${first.location.line}:${first.location.column + 1}: ${first.text}`);
  }
}

export const load: LoadHook = (address, context, next) => {
  const path = address.startsWith('file:') ? fileURLToPath(address) : '';
  if (!isTypeScript(path)) return next(address, context);
  const isCommonJs = path.endsWith('.cts');
  const source = stripped.get(path) ?? withoutTypes(path, isCommonJs ? 'cjs' : 'esm');
  stripped.set(path, source);
  return { format: isCommonJs ? 'commonjs' : 'module', source, shortCircuit: true };
};
