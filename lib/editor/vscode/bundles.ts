// Where the programs lie in the packed extension.
export const CLIENT_FILE = 'extension.js';
export const SERVER_FILE = 'server/main.js';
/** Beside the server, whose copy of iconv-lite it shares. */
export const PANEL_FILE = 'server/panel.js';
export const WEBVIEW_FILE = 'webview/preview.js';
