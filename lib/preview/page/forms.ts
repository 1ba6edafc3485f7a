// The two things that a writer types into a story: an answer to `<<ask>>`, and what a function of the game's gives.
import { part } from '../../../runtime/player/element/dom.ts';
import type { Input } from '../../../runtime/player/types.ts';
import type { Host, Question } from '../protocol.ts';

function form(prompt: (Node | string)[], field: HTMLElement, onSubmit: () => void, ...more: Node[]): HTMLElement {
  const label = part('label', 'prompt', {}, part('span', 'text', {}, ...prompt), field);
  const onsubmit = (event: Event) => {
    event.preventDefault();
    onSubmit();
  };
  return part('form', 'form', { onsubmit }, label, part('button', 'button primary', {}, 'Answer'), ...more);
}

export function inputForm(host: Host, { prompt, type, value }: Input): HTMLElement {
  const field = part('input', 'field', { type, value, step: 'any', required: true, dir: 'auto' });
  return form([prompt || 'Your answer'], field, () => host.act({ type: 'input', text: field.value }));
}

export function questionForm(host: Host, { call, returns, last }: Question): HTMLElement {
  const placeholder = returns === 'any' ? 'A number, true, false, text or JSON' : `A ${returns}`;
  const field =
    returns === 'boolean'
      ? part('select', 'field', {}, new Option('true'), new Option('false', 'false', false, last === 'false'))
      : part('input', 'field', { value: last, placeholder, autocomplete: 'off' });
  const isStanding = part('input', 'check', { type: 'checkbox' });
  return form(
    ['What does ', part('code', 'code', {}, call), ' give?'],
    field,
    () => host.act({ type: 'answer', text: field.value, isStanding: isStanding.checked }),
    part('label', 'label', {}, isStanding, 'Give this answer every time'),
  );
}
