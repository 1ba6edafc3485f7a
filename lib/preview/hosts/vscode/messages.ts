import type { Place } from '../../protocol.ts';

/** What the webview tells the panel. The panel answers with updates. */
export type Message = { isReady: true } | { reveal: Place };
