import type { FileHost } from '../../../source/files.ts';
import { resolveFrom } from '../../../source/paths.ts';

/** An editor may be opened on a home folder, so the search ends somewhere. The nearest folders come first. */
const MOST_FOLDERS = 5000;

export const filesIn = (host: FileHost, folder: string): string[] =>
  host
    .list(folder)
    .filter((name) => !name.startsWith('.') && !name.endsWith('/'))
    .map((name) => resolveFrom(folder, `./${name}`));

/** As the command line finds them: not hidden, and not in an installed package. */
export function filesBelow(host: FileHost, root: string): string[] {
  const folders = [root];
  for (const folder of folders) {
    for (const name of host.list(folder)) {
      const isOwn = name.endsWith('/') && !name.startsWith('.') && name !== 'node_modules/';
      if (isOwn && folders.length < MOST_FOLDERS) folders.push(resolveFrom(folder, `./${name}`));
    }
  }
  return folders.flatMap((folder) => filesIn(host, folder));
}
