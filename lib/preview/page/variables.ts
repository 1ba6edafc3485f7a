import { part } from '../../../runtime/player/element/dom.ts';
import type { Host, Scene, Variable } from '../protocol.ts';
import { listIn, namedButton, panel } from './widgets.ts';

export function createVariables(host: Host) {
  const fields = new Map<string, HTMLInputElement | HTMLSelectElement>();

  function drawVariable({ name, choices, isComputed }: Variable): HTMLElement {
    const field =
      choices.length > 0
        ? part('select', 'value', {}, ...choices.map((choice) => new Option(choice)))
        : part('input', 'value', { readOnly: isComputed, spellcheck: false, autocomplete: 'off' });
    field.onchange = () => {
      // If the value is refused, the next scene puts the old one back.
      delete field.dataset.shown;
      host.act({ type: 'set', name, text: field.value });
    };
    fields.set(name, field);
    return part('label', 'variable', { title: name }, part('span', 'name', {}, name), field);
  }

  const drawAnswer = ([call, answer]: [string, string]) => {
    const forget = namedButton(`Forget the answer to ${call}`, '×', () => host.act({ type: 'forget', call }));
    return part('div', 'variable standing', {}, part('span', 'name', {}, `${call} → ${answer}`), forget);
  };

  const filter = part('input', 'search', { type: 'search', placeholder: 'Filter', ariaLabel: 'Filter variables' });
  const [list, answers] = [part('div', 'grid'), part('div', 'grid')];
  const empty = part('p', 'state', {}, 'No variables.');
  const drawList = listIn(list, drawVariable, ({ value, ...shape }) => shape);
  const drawAnswers = listIn(answers, drawAnswer);
  let all: Variable[] = [];

  function drawFiltered(): void {
    const wanted = filter.value.replace(/^\$/, '').toLowerCase();
    const shown = all.filter(({ name }) => name.toLowerCase().includes(wanted));
    drawList(shown);
    empty.hidden = shown.length > 0;
    for (const { name, value } of shown) {
      const field = fields.get(name);
      if (!field || field.dataset.shown === value) continue;
      field.value = field.dataset.shown = value;
    }
  }
  filter.oninput = drawFiltered;

  return {
    element: panel('variables', 'Variables', [filter], part('div', 'scroll', {}, list, empty, answers)),
    draw({ variables, standing }: Scene): void {
      all = variables;
      drawFiltered();
      drawAnswers(standing);
    },
  };
}
