// The transcript, and what can be done next.
import { button, part } from '../../../runtime/player/element/dom.ts';
import { drawText } from '../../../runtime/player/element/text.ts';
import type { Span } from '../../../runtime/story/types.ts';
import type { Host, Offer, Row, Scene } from '../protocol.ts';
import { inputForm, questionForm } from './forms.ts';
import { listIn, sourceLink, whenChanged } from './widgets.ts';

type Next = Pick<Scene, 'status' | 'options' | 'input' | 'question' | 'error'>;

export function createStage(host: Host) {
  const follow = (link: Span) => host.act({ type: 'follow', link });
  const speakerOf = ({ speaker }: Row | Offer) => (speaker ? [part('b', 'speaker', {}, speaker), ' '] : []);

  function drawRow(row: Row): HTMLElement {
    const { kind, text, isStale, place } = row;
    const words = kind === 'command' ? [`<<${text}>>`] : drawText(row, kind === 'line' ? follow : undefined);
    const mark = isStale ? [' ', part('small', 'stale', {}, 'edited since')] : [];
    const said = part('p', 'words', { dir: 'auto' }, ...speakerOf(row), ...words, ...mark);
    return part('div', `row ${kind}`, {}, said, ...sourceLink(host, place));
  }

  function drawOffer(offer: Offer, index: number): HTMLElement {
    // The second click of a double click would answer the next choice unread.
    const choose = ({ detail }: MouseEvent) => detail < 2 && host.act({ type: 'choose', index });
    const choice = button('option', choose, ...speakerOf(offer), ...drawText(offer));
    Object.assign(choice, { disabled: offer.reason !== '', dir: 'auto' });
    const reason = offer.reason ? [part('p', 'reason', {}, offer.reason)] : [];
    return part('li', 'row', {}, part('div', 'offer', {}, choice, ...reason), ...sourceLink(host, offer.place));
  }

  const acting = (type: 'advance' | 'skip' | 'restart', label: string, name = 'primary') =>
    button(name, () => host.act({ type }), label);
  const buttons = (...children: Node[]) => part('div', 'group', {}, ...children);
  const CONTROLS: Record<Scene['status'], (next: Next) => Node[]> = {
    reading: () => [buttons(acting('advance', 'Continue'), acting('skip', 'Skip to choice', 'skip'))],
    waiting: () => [part('p', 'state', {}, 'Waiting…')],
    failed: () => [buttons(acting('advance', 'Try again'))],
    ended: () => [buttons(part('p', 'state', {}, 'The End'), acting('restart', 'Play again'))],
    asking: ({ question, input, options }) => {
      if (question) return [questionForm(host, question)];
      if (input) return [inputForm(host, input)];
      return [part('ol', 'options', { ariaLabel: 'Choices' }, ...options.map(drawOffer))];
    },
  };

  const log = part('div', 'log', { role: 'log', ariaLabel: 'Transcript' });
  const next = part('div', 'next');
  const notices = part('div', 'notices', { role: 'status' });
  const element = part('section', 'stage', { ariaLabel: 'Story', tabIndex: 0 }, log, next, notices);
  const drawRows = listIn(log, drawRow);
  const drawNotices = listIn(notices, (text: string) => part('p', 'notice', {}, text));
  const drawNext = whenChanged((now: Next) => {
    const hadFocus = element.matches(':focus') || next.matches(':focus-within');
    const { error } = now;
    const failure = error && part('p', 'words', { role: 'alert' }, error.message);
    const failures = failure ? [part('div', 'row failure', {}, failure, ...sourceLink(host, error?.place))] : [];
    next.replaceChildren(...failures, ...CONTROLS[now.status](now));
    const first = next.querySelector<HTMLElement>('[part~=field], [part~=option]:enabled, [part~=primary]');
    if (hadFocus) (first ?? element).focus({ preventScroll: true });
  });
  const scrollToEnd = whenChanged((_progress: unknown) => element.scrollTo({ top: element.scrollHeight }));

  // An error that appears above must not push the options out of sight.
  let height = 0;
  new ResizeObserver(() => {
    if (element.scrollTop + height >= element.scrollHeight - 1) element.scrollTo({ top: element.scrollHeight });
    height = element.clientHeight;
  }).observe(element);

  element.onkeydown = ({ key, target, ctrlKey, altKey, metaKey, repeat }) => {
    if (ctrlKey || altKey || metaKey || repeat || (target instanceof Element && target.closest('form'))) return;
    next.querySelectorAll<HTMLElement>('[part~=option]')[Number(key) - 1]?.click();
  };

  return {
    element,
    draw({ rows, status, options, input, question, error, notices, language }: Scene): void {
      element.lang = language;
      drawRows(rows);
      drawNext({ status, options, input, question, error });
      drawNotices(notices);
      // An edit to a line further up leaves the writer looking at it.
      scrollToEnd([rows.length, rows.at(-1)?.text, status, notices]);
    },
  };
}
