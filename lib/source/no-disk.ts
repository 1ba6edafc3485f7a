import type { FileHost } from './files.ts';
import { resolveFrom } from './paths.ts';

/** Stands in for the disk where there is none: only the files given to `compile` exist. */
export const diskHost = (base = '/'): FileHost => ({
  read: () => undefined,
  list: () => [],
  absolute: (path) => resolveFrom(base, path),
});
