import type { DialectName } from '../../language/options.ts';

/** The prefix keeps these apart from other extensions' languages, such as Yarn Spinner's. */
export const languageId = (name: DialectName): string => `spinneret-${name}`;

export const SERVER_FILE = 'server/main.js';
