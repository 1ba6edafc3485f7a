// The compiler also runs in browsers, which have no node:path. Every result uses forward slashes.

export const isAbsolute = (path: string): boolean => /^(?:[\\/]|[A-Za-z]:[\\/])/.test(path);

export function normalize(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return (/^(?:\\\\|[\\/])/.exec(path)?.[0].replaceAll('\\', '/') ?? '') + parts.join('/') || '.';
}

export const folderOf = (path: string): string => normalize(`${path}/..`);

export const fileNameOf = (path: string): string => path.split(/[\\/]/).at(-1) ?? '';

/** With its dot, in lower case. */
export const extensionOf = (path: string): string => /\.[^.\\/]*$/.exec(path)?.[0].toLowerCase() ?? '';

export const stemOf = (path: string): string => fileNameOf(path).replace(/(?<=.)\.[^.]*$/, '');

export const resolveFrom = (folder: string, path: string): string =>
  normalize(isAbsolute(path) ? path : `${folder}/${path}`);

/** The way from `folder` to `path`. Both are absolute, or both start from the same place. */
export function relativeTo(folder: string, path: string): string {
  const partsOf = (text: string) =>
    normalize(text)
      .split('/')
      .filter((part) => part !== '.');
  const [from, to] = [partsOf(folder), partsOf(path)];
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/');
}
