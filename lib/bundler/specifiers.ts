// Spinneret's modules name files as URLs, as the standard has it. Bundlers read a specifier as a path.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { unescape as unescapeUrl } from 'node:querystring';

/** The specifiers that the two readings disagree on: those with escapes, and those of another drive or share. */
export const URL_ONLY = /^(?:\.\.?\/[^?]*%[0-9A-Fa-f]{2}|file:\/\/(?:\/[A-Za-z]:|[^/]))[^?]*$/;

export const pathWrittenAs = (specifier: string): string => unescapeUrl(specifier.replace(/^file:(?:\/\/\/)?/, ''));

/** The path that such a specifier means in `folder`. Undefined for all others, and where a file has that very name. */
export function pathOfSpecifier(specifier: string, folder: string): string | undefined {
  if (!URL_ONLY.test(specifier) || existsSync(resolve(folder, specifier))) return undefined;
  const path = resolve(folder, pathWrittenAs(specifier));
  return [path, path.replace(/js$/, 'ts'), `${path}.ts`, `${path}.js`].find(existsSync);
}
