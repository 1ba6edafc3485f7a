// Where the two programs lie in the packed extension.
export const CLIENT_FILE = 'extension.js';
export const SERVER_FILE = 'server/main.js';
