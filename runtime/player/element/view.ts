// Draws a player's state, and passes the reader's clicks and keys back to it.
import type { Span } from '../../story/types.ts';
import type { Entry, Player, PlayerState } from '../types.ts';
import { button, part } from './dom.ts';
import { BEFORE_RESTART, openSaves } from './saves.ts';
import { drawEntry, drawText, tagParts, typeOut } from './text.ts';
import type { Words } from './words.ts';

export interface Settings {
  layout: string | null;
  /** Characters a second; 0 shows a line at once. */
  speed: number;
  links: 'jump' | 'detour';
  words: Words;
  languages: string[];
}

const RIGHT_TO_LEFT = /^(?:ar|he|fa|ur|ps|yi|dv|ckb|sd|ug)\b/;

function nameOfLanguage(tag: string): string {
  try {
    return new Intl.DisplayNames(tag, { type: 'language' }).of(tag) ?? tag;
  } catch {
    return tag;
  }
}

/** A visual novel shows one line, a page what has followed the last answer, and a scroll all. */
function entriesShown({ transcript }: PlayerState, layout: string | null): readonly Entry[] {
  if (layout === 'novel') return transcript.filter(({ type }) => type === 'line').slice(-1);
  return transcript.slice(layout === 'page' ? transcript.findLastIndex(({ type }) => type === 'answer') + 1 : 0);
}

/** Draws into `root`. Gives the function that draws a state, and one that puts the focus on the next thing to do. */
export function createView(root: ShadowRoot, player: Player, { layout, speed, links, words, languages }: Settings) {
  let shown: PlayerState | undefined;
  let drawn = new Map<Entry, HTMLElement>();
  let finishTyping: (() => void) | undefined;

  const readOn = (click: MouseEvent) => (finishTyping ? finishTyping() : player.advance(click));
  const follow = (link: Span) => player.follow(link, links);
  const restart = async () => {
    if (player.state.canGoBack || player.state.transcript[1]) player.save(BEFORE_RESTART);
    await player.restart();
    focus();
  };

  const dialog = part('dialog', 'dialog');
  const back = button('back', player.back, words.back);
  const menu = part('select', 'button language', { ariaLabel: words.language, hidden: languages.length < 2 });
  menu.append(...languages.map((tag) => Object.assign(new Option(nameOfLanguage(tag), tag), { lang: tag })));
  menu.onchange = () => player.setLanguage(menu.value);
  const saves = button('saves', () => openSaves(dialog, player, words, focus), words.saves);
  const bar = part('div', 'bar', {}, back, menu, button('restart', restart, words.restart), saves);

  const log = part('div', 'log', { role: 'log', ariaLabel: words.story });
  const options = part('ol', 'options', { ariaLabel: words.choices });
  const next = button('continue', readOn);
  const again = button('again', restart, words.restart);
  const end = part('p', 'end', {}, part('span', 'end-text', {}, words.end), again);
  const alert = part('p', 'error', { role: 'alert' });
  const field = part('input', 'field', { required: true, autocomplete: 'off', dir: 'auto', step: 'any' });
  const prompt = part('span', 'prompt');
  const submit = part('button', 'button submit', {}, words.submit);
  const form = part('form', 'input', {}, part('label', 'label', {}, prompt, field), submit);
  form.onsubmit = (event) => {
    event.preventDefault();
    player.answer(field.value);
  };
  const box = part('div', 'box', {}, log, alert, form, next, end);
  const foot = part('div', 'foot');
  const stage = part('div', 'stage', { tabIndex: -1 }, box, options, foot);
  root.replaceChildren(part('slot', 'scenery'), bar, stage, dialog);

  const choices = () => [...options.querySelectorAll<HTMLElement>('button:enabled')];
  const isUsable = (element: Element | null) =>
    element?.isConnected && element.matches(':not(:disabled, [hidden], [hidden] *)');
  const nextThing = () => [...choices(), field, next, again].find(isUsable) ?? stage;
  const focus = () => nextThing().focus({ preventScroll: true });

  box.onclick = (click) => {
    const isOnControl = click.target instanceof Element && click.target.closest('button, form');
    if (layout === 'novel' && !isOnControl) readOn(click);
  };

  stage.onkeydown = bar.onkeydown = (event) => {
    const { key, target } = event;
    if (event.ctrlKey || event.altKey || event.metaKey || target === field || target === menu) return;
    const isPress = key === 'Enter' || key === ' ';
    const step = Number(key === 'ArrowDown') - Number(key === 'ArrowUp');
    const open = choices();
    // A key that is held down must not run on into the next line or choice.
    if (event.repeat && !step) return isPress ? event.preventDefault() : undefined;
    if (step && open[0]) open.at((open.findIndex((choice) => choice.matches(':focus')) + step) % open.length)?.focus();
    else if (isPress && target === stage && !next.hidden) next.click();
    else return options.querySelectorAll('button')[Number(key) - 1]?.click();
    event.preventDefault();
  };

  /** Lines that are already there stay, so that a screen reader says only the new ones. */
  function drawLog(state: PlayerState): void {
    const before = drawn;
    drawn = new Map(entriesShown(state, layout).map((entry) => [entry, before.get(entry) ?? drawEntry(entry, follow)]));
    for (const [entry, element] of before) if (!drawn.has(entry)) element.remove();
    let previous: HTMLElement | undefined;
    for (const [entry, element] of drawn) {
      if (!before.has(entry)) previous ? previous.after(element) : log.prepend(element);
      previous = element;
      for (const link of element.querySelectorAll('button')) link.disabled = layout !== 'page' && entry !== state.line;
    }
    const { line } = state;
    if (line === shown?.line || (line && before.has(line))) return;
    finishTyping?.();
    const element = line && speed > 0 && drawn.get(line);
    finishTyping = element ? typeOut(element, line, speed, () => (finishTyping = undefined)) : undefined;
  }

  function drawOptions(state: PlayerState): void {
    const items = state.options.map((option, index) => {
      const name = `option${option.available ? '' : ' unavailable'}${tagParts(option)}`;
      const choice = button(name, (click) => player.choose(index, click), ...drawText(option));
      choice.disabled = !option.available;
      return part('li', option.available ? 'item' : 'item unavailable-item', { dir: 'auto' }, choice);
    });
    options.replaceChildren(...items);
    options.hidden = items.length === 0;
  }

  function draw(state: PlayerState): void {
    const { input, busy, ended, error, language } = state;
    const focused = root.activeElement;
    const lastEntry = [...drawn.keys()].at(-1);
    if (state.transcript !== shown?.transcript) drawLog(state);
    if (state.options !== shown?.options) drawOptions(state);
    if (input && input !== shown?.input) {
      prompt.textContent = input.prompt || words.answer;
      Object.assign(field, { type: input.type, value: input.value });
    }
    form.hidden = !input;
    end.hidden = !ended;
    next.hidden = ended || Boolean(input ?? state.options[0]);
    next.textContent = state.canRetry ? words.retry : words.continue;
    next.ariaDisabled = `${busy}`;
    back.disabled = !state.canGoBack;
    if (error !== shown?.error) alert.textContent = error?.message ?? '';
    menu.value = log.lang = options.lang = language;
    if (RIGHT_TO_LEFT.test(language)) stage.dir = 'rtl';
    else stage.removeAttribute('dir');
    shown = state;

    if (focused && !dialog.open && (focused === stage || !isUsable(focused))) focus();
    // Only a reader who is at the story is scrolled: the page around it may be long.
    if (!root.activeElement || dialog.open) return;
    if (layout !== 'page') foot.scrollIntoView({ block: 'nearest' });
    else if (lastEntry && !drawn.has(lastEntry)) log.firstElementChild?.scrollIntoView({ block: 'nearest' });
  }

  return { draw, focus };
}
