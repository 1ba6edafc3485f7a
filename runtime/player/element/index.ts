// `spinneret/element`: defines <spinneret-story>, which draws a player.
import type { Story } from '../../story/types.ts';
import { createPlayer } from '../player.ts';
import { asError } from '../session.ts';
import type { Player, PlayerOptions } from '../types.ts';
import { part } from './dom.ts';
import { STYLES } from './styles.ts';
import { createView } from './view.ts';
import { WORDS, type Words } from './words.ts';

export type { Words };

/** So that a server that renders pages can import this too. */
const Base = globalThis.HTMLElement ?? Object;

/** Characters a second in a visual novel's text box. */
const NOVEL_SPEED = 45;

export class StoryElement extends Base {
  static observedAttributes = ['layout', 'speed', 'links'];

  readonly #root = this.attachShadow({ mode: 'open' });
  #story: Story | undefined;
  #options: PlayerOptions = {};
  #words: Partial<Words> = {};
  #player: Player | undefined;
  #stopDrawing: (() => void) | undefined;
  #isStale = false;

  constructor() {
    super();
    // A sheet that is made this way needs no exception in a Content-Security-Policy.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLES);
    this.#root.adoptedStyleSheets = [sheet];
    // A property that was set before the element was defined hides the one here.
    for (const name of ['options', 'story', 'words']) {
      const value = Object.getOwnPropertyDescriptor(this, name)?.value;
      if (value && Reflect.deleteProperty(this, name)) Reflect.set(this, name, value);
    }
  }

  /** A story's module. Setting it, or `options`, starts a new player. */
  get story(): Story | undefined {
    return this.#story;
  }

  set story(story: Story | undefined) {
    this.#story = story;
    this.#dropPlayer();
  }

  get options(): PlayerOptions {
    return this.#options;
  }

  set options(options: PlayerOptions) {
    this.#options = options;
    this.#dropPlayer();
  }

  /** Replaces any of the element's own words. */
  get words(): Partial<Words> {
    return this.#words;
  }

  set words(words: Partial<Words>) {
    this.#words = words;
    this.#redraw();
  }

  get player(): Player | undefined {
    const passages = this.getAttribute('layout') === 'page';
    const autosave = this.getAttribute('autosave');
    this.#player ??=
      this.#story &&
      createPlayer(this.#story, { passages, autosave: autosave === '' || (autosave ?? false), ...this.#options });
    return this.#player;
  }

  attributeChangedCallback(): void {
    this.#redraw();
  }

  connectedCallback(): void {
    this.#redraw();
  }

  disconnectedCallback(): void {
    this.#stopDrawing?.();
    this.#player?.pause();
  }

  #dropPlayer(): void {
    this.disconnectedCallback();
    this.#player = undefined;
    this.#redraw();
  }

  /** A microtask later, so that properties and attributes can be set in any order. */
  #redraw(): void {
    if (this.#isStale) return;
    this.#isStale = true;
    queueMicrotask(() => {
      this.#isStale = false;
      this.#stopDrawing?.();
      try {
        if (this.isConnected) this.#draw();
      } catch (error) {
        this.#root.replaceChildren(part('p', 'error', { role: 'alert' }, asError(error).message));
      }
    });
  }

  #draw(): void {
    const { player, story } = this;
    if (!player || !story) {
      this.#root.replaceChildren();
      return;
    }
    const layout = this.getAttribute('layout');
    const hadFocus = this.#root.activeElement !== null;
    const { draw, focus } = createView(this.#root, player, {
      layout,
      speed: Number(this.getAttribute('speed') ?? (layout === 'novel' ? NOVEL_SPEED : 0)),
      links: this.getAttribute('links') === 'detour' ? 'detour' : 'jump',
      words: { ...WORDS, ...this.#words },
      languages: story.languages,
    });
    this.#stopDrawing = player.subscribe(draw);
    player.pause(false);
    const { line, options, input, ended, error } = player.state;
    if (!(line || options[0] || input || ended || error)) player.advance();
    if (hadFocus || this.hasAttribute('take-focus')) focus();
  }
}

if (globalThis.customElements && !customElements.get('spinneret-story'))
  customElements.define('spinneret-story', StoryElement);

declare global {
  interface HTMLElementTagNameMap {
    'spinneret-story': StoryElement;
  }
}
