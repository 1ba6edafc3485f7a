import type { FileHost } from '../../../source/files.ts';
import { folderOf, resolveFrom } from '../../../source/paths.ts';
import type { Span } from '../../../source/source.ts';
import { type Offer, plain } from './offers.ts';

/** The names that may go on from the part of a path in `written`, and where the last name starts. */
export function pathsAfter(host: FileHost, { source, start, end }: Span): [start: number, offers: Offer[]] {
  const folder = source.text.slice(start, end).replace(/[^\\/]*$/, '');
  const names = host.list(resolveFrom(folderOf(source.path), `./${folder}`));
  return [
    start + folder.length,
    plain(
      'file',
      names.filter((name) => !name.startsWith('.') && name !== 'node_modules/'),
    ),
  ];
}
