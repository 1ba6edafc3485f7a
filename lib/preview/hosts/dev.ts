// The script of the page that `spinneret dev` serves.
import { part } from '../../../runtime/player/element/dom.ts';
import type { Bookmark } from '../play/playtest.ts';
import type { Place } from '../protocol.ts';
import { openPreview } from './same-thread.ts';

const BOOKMARK = `spinneret-preview:${document.title}`;
/** Lines shown on each side of a place. */
const CONTEXT = 200;

const dialog = document.body.appendChild(part('dialog', 'source', { ariaLabel: 'Source' }));
/** The folder that relative paths start from. */
let folder = '';

/** A browser has no editor, so this shows the text, with a link that VS Code answers. */
function reveal({ path, line }: Place): void {
  const start = Math.max(1, line - CONTEXT);
  const lines = (preview.textOf(path)?.split(/\r\n?|\n/) ?? []).slice(start - 1, line + CONTEXT);
  const items = lines.map((text) => part('li', 'line', {}, text || ' '));
  const absolute = (/^(?:[\\/]|[a-z]:)/i.test(path) ? path : `${folder}/${path}`).split(/[\\/]/).filter(Boolean);
  const href = `vscode://file/${absolute.map(encodeURIComponent).join('/')}:${line}`;
  const tools = [part('a', 'open', { href }, 'Open in VS Code'), part('button', 'close', { autofocus: true }, 'Close')];
  dialog.replaceChildren(
    part('form', 'head', { method: 'dialog' }, part('h2', 'place', {}, `${path}:${line}`), ...tools),
    part('ol', 'lines', { start, tabIndex: 0 }, ...items),
  );
  dialog.showModal();
  items[line - start]?.setAttribute('aria-current', 'location');
  items[line - start]?.scrollIntoView({ block: 'center' });
}

function remembered(): Bookmark | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(BOOKMARK) ?? '');
  } catch {
    return undefined;
  }
}

function keep(bookmark: Bookmark): void {
  try {
    sessionStorage.setItem(BOOKMARK, JSON.stringify(bookmark));
  } catch {
    // Without storage, a reload starts over.
  }
}

const element = document.getElementById('preview') ?? document.body;
const preview = openPreview(element, { reveal, keep, bookmark: remembered() });
const updates = new EventSource('/story');
updates.addEventListener('folder', ({ data }) => (folder = JSON.parse(data)));
updates.onmessage = ({ data }) => preview.receive(JSON.parse(data));
updates.onerror = () =>
  preview.page.showProblems({ diagnostics: [], failure: '"spinneret dev" has stopped. Start it again to see edits.' });
