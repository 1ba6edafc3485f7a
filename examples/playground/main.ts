import type { Update } from '../../lib/preview/protocol.ts';
import { formatDiagnostic } from '../../lib/source/frame.ts';
import { messageOf } from '../../runtime/errors.ts';
import { hash } from '../../runtime/story/names.ts';
import { draftIn, hashOf, keepDraft, ownDraft } from './drafts.ts';
import { createCodeView } from './editor/generated.ts';
import { createEditor } from './editor/source.ts';
import { createPlaying, STUCK } from './playing.ts';
import { type Draft, SAMPLES } from './samples.ts';
import { Supervised } from './workers/calls.ts';
import type { Compiler } from './workers/compiler.ts';

/** Milliseconds without a key before the text is compiled. */
const PAUSE = 120;

function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const element = document.getElementById(id);
  if (element instanceof type) return element;
  throw new Error(`The page has no #${id}.`);
}

const box = (id: string) => byId(id, HTMLElement);
const button = (id: string) => byId(id, HTMLButtonElement);
const menu = byId('dialect', HTMLSelectElement);
const say = (text: string) => box('status').replaceChildren(text);

const playing = createPlaying(box('preview'), ({ line }) => editor.revealLine(line));
const compiler = new Supervised<Compiler, Update>({
  start: () => new Worker(new URL('./workers/compiler.ts', import.meta.url), { type: 'module' }),
  patience: 15_000,
  onNews: playing.receive,
  onStuck: () => say('The text took too long to compile.'),
});
const generated = createCodeView(box('generated'));
const markCursor = () => generated.mark(editor.cursorLine());
const editor = createEditor(box('editor'), compiler, { onEdit, onCursor: markCursor });

/** Shared text stays in the address as it is edited, so that opening a link never replaces the writer's own. */
let isShared = false;
let pause: ReturnType<typeof setTimeout> | undefined;
let version = 0;

function onEdit(): void {
  version++;
  if (!isShared)
    say(keepDraft(editor.draft()) ? '' : 'This browser is not keeping your text. Share makes a link to it.');
  clearTimeout(pause);
  pause = setTimeout(refresh, PAUSE);
}

async function refresh(): Promise<void> {
  const [draft, asked] = [editor.draft(), version];
  const address = isShared ? await hashOf(draft) : location.pathname + location.search;
  if (asked !== version) return;
  history.replaceState(null, '', address);
  const result = await compiler.call('compile', draft);
  if (!result || asked !== version) return;
  const { isStory, code, diagnostics, tokens, sourceLines } = result;
  editor.annotate(diagnostics, tokens);
  generated.show(code ?? '// The text has an error.', sourceLines);
  markCursor();
  box('preview').hidden = button('download').disabled = !isStory;
  box('output').hidden = isStory;
  if (isStory) return;
  const output =
    code === null ? diagnostics.map((found) => formatDiagnostic(found)).join('\n\n') : await playing.runScript(code);
  if (asked === version) box('output').textContent = output ?? STUCK;
}

function open(draft: Draft, isFromAddress: boolean): void {
  // The last text's story or map may still be on its way.
  if (version++ > 0) compiler.restart();
  isShared = isFromAddress;
  menu.value = draft.dialect;
  box('file').textContent = SAMPLES[draft.dialect].path;
  button('own').hidden = !isShared;
  say(isShared ? 'This text came with the link. Your own is kept.' : '');
  playing.forget();
  editor.open(draft);
  refresh();
}

async function openAddress(): Promise<void> {
  const shared = location.hash ? await draftIn(location.hash) : undefined;
  const isDamaged = location.hash !== '' && !shared;
  open(shared ?? ownDraft(), shared !== undefined);
  if (isDamaged) say('The link is damaged, or holds too much text. This is your own.');
}

function showTab(name: string): void {
  for (const tab of ['result', 'generated']) {
    box(tab).hidden = tab !== name;
    button(`show-${tab}`).ariaPressed = `${tab === name}`;
  }
  markCursor();
}

menu.append(...Object.entries(SAMPLES).map(([dialect, { title }]) => new Option(title, dialect)));
menu.onchange = () => {
  open(ownDraft(menu.value), false);
  keepDraft(editor.draft());
};
button('show-result').onclick = () => showTab('result');
button('show-generated').onclick = () => showTab('generated');
button('own').onclick = () => open(ownDraft(), false);
button('sample').onclick = () => {
  editor.replaceText(SAMPLES[editor.draft().dialect].text);
  say('Undo in the editor brings your text back.');
};
button('share').onclick = async () => {
  history.replaceState(null, '', await hashOf(editor.draft()));
  try {
    await navigator.clipboard.writeText(location.href);
    say('The link is copied.');
  } catch {
    say('The link is in the address bar.');
  }
};
button('download').onclick = async () => {
  try {
    const draft = editor.draft();
    const page = await compiler.call('exportGame', draft, `game-${hash(draft.text)}`);
    if (!page) return;
    const href = URL.createObjectURL(new Blob([page], { type: 'text/html' }));
    Object.assign(document.createElement('a'), { href, download: 'game.html' }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch (error) {
    say(messageOf(error));
  }
};
addEventListener('hashchange', openAddress);
openAddress();
