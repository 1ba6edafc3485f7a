// Lets this process import a game's TypeScript. Hooks slow every import, so they are installed only when needed.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installHooks } from '../../bundler/node-hooks.ts';
import { fileMeantBy, isTypeScript } from './typescript-hooks.ts';

const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?\s*["'](\.\.?\/[^"'\n]*)["']/g;

/** Whether `path`, or anything of the game's that it imports, is more than Node can load alone. */
function needsHooks(path: string, seen: Set<string>): boolean {
  if (seen.has(path)) return false;
  seen.add(path);
  const file = fileMeantBy(path);
  if (file === undefined) return false;
  if (file !== path || isTypeScript(file)) return true;
  const imports = [...readFileSync(file, 'utf8').matchAll(RELATIVE_IMPORT)];
  return imports.some(([, specifier = '']) => needsHooks(resolve(dirname(file), specifier), seen));
}

const examined = new Set<string>();
let hasHooks = false;

/** The address under which the game's file at this absolute path can now be imported. */
export function importable(path: string): string {
  if (!hasHooks && needsHooks(path, examined)) {
    installHooks('dist/lib/cli/playing/typescript-hooks.js');
    hasHooks = true;
  }
  return pathToFileURL(fileMeantBy(path) ?? path).href;
}
