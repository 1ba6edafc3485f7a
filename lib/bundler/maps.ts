// Source maps on their way through a bundler.
import { realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { type SourceMap, withUrlSources } from '../emit/print.ts';
import { isInside } from './project.ts';

export const RUNTIME_FOLDER = realpathSync(join(import.meta.dirname, '../../runtime'));

/** Whether this absolute path is in the runtime, installed or linked. */
const isRuntime = (path: string): boolean =>
  isInside(RUNTIME_FOLDER, path) || /[\\/]node_modules[\\/]spinneret[\\/]/.test(path);

const INLINE_MAP = /(?<=\/\/# sourceMappingURL=data:application\/json;(?:charset=utf-8;)?base64,)[\w+/=]+(?=\s*$)/;

const toBase64 = (text: string) => Buffer.from(text).toString('base64');

export const withInlineMap = (code: string, map: SourceMap): string =>
  `${code}//# sourceMappingURL=data:application/json;base64,${toBase64(JSON.stringify(withUrlSources(map)))}\n`;

/**
 * Puts the runtime on the ignore list of an output's map, for the bundlers that have no hook for that.
 * The output is a map, or code that may end in one. `pathOf` makes one of the map's sources an absolute path.
 */
export function ignoringRuntime(name: string, content: string, pathOf: (source: string) => string): string {
  const amend = (json: string) => {
    const map: { sources?: string[]; ignoreList?: number[] } = JSON.parse(json);
    const runtime = (map.sources ?? []).flatMap((source, index) => (isRuntime(pathOf(source)) ? [index] : []));
    if (runtime.length === 0) return json;
    return JSON.stringify({ ...map, ignoreList: [...new Set([...(map.ignoreList ?? []), ...runtime])] });
  };
  if (name.endsWith('.map')) return amend(content);
  return content.replace(INLINE_MAP, (data) => toBase64(amend(Buffer.from(data, 'base64').toString())));
}

/** Whether an output of this name can hold a map of JavaScript. */
export const mayHoldMap = (name: string): boolean => /\.[cm]?js(?:\.map)?$/.test(name);

type IgnoreList = (source: string, mapPath: string) => boolean;

/** Adds the runtime to Rollup's or Vite's `sourcemapIgnoreList`. A user's `false` stays. */
export function alsoIgnoringRuntime(given: unknown): IgnoreList | false {
  if (given === false) return false;
  const isGiven: IgnoreList = (source, mapPath) => {
    if (typeof given === 'function') return given(source, mapPath);
    if (given instanceof RegExp) return given.test(source);
    return source.includes(typeof given === 'string' ? given : 'node_modules');
  };
  return (source, mapPath) => isRuntime(resolve(dirname(mapPath), source)) || isGiven(source, mapPath);
}
