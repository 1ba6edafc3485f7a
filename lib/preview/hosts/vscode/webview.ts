// The script of the page in VS Code's panel.
import type { Bookmark } from '../../play/playtest.ts';
import { openPreview } from '../same-thread.ts';
import type { Message } from './messages.ts';

declare function acquireVsCodeApi(): {
  postMessage(message: Message): void;
  getState(): Bookmark | undefined;
  setState(state: Bookmark): void;
};

const editor = acquireVsCodeApi();
const preview = openPreview(document.getElementById('preview') ?? document.body, {
  reveal: (place) => editor.postMessage({ reveal: place }),
  bookmark: editor.getState(),
  keep: (bookmark) => editor.setState(bookmark),
});
addEventListener('message', ({ data, origin }) => origin === location.origin && preview.receive(data));
editor.postMessage({ isReady: true });
