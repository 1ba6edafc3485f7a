import { button, part } from '../../../runtime/player/element/dom.ts';
import type { Host, Scene } from '../protocol.ts';
import { whenChanged } from './widgets.ts';

export function createToolbar(host: Host) {
  const back = button('back', () => host.act({ type: 'back' }), 'Back');
  const restart = button('restart', () => host.act({ type: 'restart' }), 'Restart');

  // Arrow keys change a closed menu, so going there takes a button of its own.
  const node = part('select', 'node-menu', { ariaLabel: 'Node' });
  const go = button('go', () => host.act({ type: 'goto', node: node.value }), 'Play from node');

  const language = part('select', 'language', { ariaLabel: 'Language', hidden: true });
  language.onchange = () => host.act({ type: 'language', language: language.value });

  const isFixed = part('input', 'check', { type: 'checkbox' });
  const seed = part('input', 'seed', { type: 'number', ariaLabel: 'Seed', required: true });
  seed.onchange = () => seed.reportValidity() && host.act({ type: 'seed', seed: seed.valueAsNumber });
  isFixed.onchange = () => host.act({ type: 'seed', seed: isFixed.checked ? seed.valueAsNumber || 0 : null });
  const fixing = part('label', 'label', { title: 'Restart with the same dice' }, isFixed, 'Fix seed');

  const group = (...controls: Node[]) => part('div', 'group', {}, ...controls);
  const groups = [group(back, restart), group(node, go), group(language, fixing, seed)];

  const fill = (menu: HTMLSelectElement, values: string[]) =>
    menu.replaceChildren(...values.map((value) => new Option(value, value)));
  const drawTitles = whenChanged((titles: string[]) => fill(node, titles));
  const drawLanguages = whenChanged((tags: string[]) => fill(language, tags));
  const drawNode = whenChanged(([title]: [string | null, string[]]) => title && Object.assign(node, { value: title }));
  const drawSeed = whenChanged((value: number) => Object.assign(seed, { value }));

  return {
    element: part('div', 'toolbar', { role: 'group', ariaLabel: 'Controls' }, ...groups),
    draw(scene: Scene): void {
      back.disabled = !scene.canGoBack;
      go.disabled = scene.titles.length === 0;
      drawTitles(scene.titles);
      drawNode([scene.node, scene.titles]);
      drawLanguages(scene.languages);
      Object.assign(language, { value: scene.language, hidden: scene.languages.length < 2 });
      drawSeed(scene.seed);
      isFixed.checked = scene.isSeedFixed;
    },
  };
}
