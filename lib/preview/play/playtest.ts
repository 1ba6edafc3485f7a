// Plays a story through its edits. It has no DOM, so a host may keep it in a worker.

import { messageOf } from '../../../runtime/errors.ts';
import { kept } from '../../../runtime/player/record.ts';
import { asError } from '../../../runtime/player/session.ts';
import type { Runner } from '../../../runtime/story/runner.ts';
import { createMemoryStorage } from '../../../runtime/story/slots.ts';
import type { Save } from '../../../runtime/story/types.ts';
import type { Action, BuiltStory, Scene } from '../protocol.ts';
import { Answers } from './answers.ts';
import { Edition, type Game, runGame } from './edition.ts';
import { reopenChoice, setVariable } from './inspect.ts';
import { describePlay } from './scene.ts';
import { Take } from './take.ts';
import { addAside, LONGEST_TRANSCRIPT } from './transcript.ts';

const MOST_STOPS = 200;

const newSeed = () => Math.floor(Math.random() * 100_000);

/** What a host keeps, so that a page that is loaded again goes on from the same place. */
export interface Bookmark {
  stop: Save | undefined;
  seed: number;
  isSeedFixed: boolean;
  language: string;
}

export class Playtest {
  readonly #show: (scene: Scene) => void;
  readonly #settings: Omit<Bookmark, 'stop'>;
  /** For a story's own `<<save>>`, which must not touch the slots of a real game. */
  readonly #slots = createMemoryStorage();
  readonly #answers = new Answers((text) => this.#take && addAside(this.#take.run, 'call', text));
  /**
   * Where the writer has been. Each edit starts from the last of them, and not from where the edit before left the run,
   * so a line that is cut and pasted back is found again.
   */
  #stops: Save[];
  #game: { script: string | undefined; exports: Game } | undefined;
  #latest: Edition | undefined;
  #take: Take | undefined;
  /** Why there is no take. */
  #failure: Error | undefined;
  #notices: string[] = [];
  /** Whether the next stop takes the place of the last, as the one after an error does. */
  #replacesStop = false;
  /** How the writer left the last stop but one, if that was by reading on or by the option with this id. */
  #lastMove: { option: string | undefined } | undefined;
  #work = Promise.resolve();
  #drawing: Promise<void> | undefined;

  constructor(show: (scene: Scene) => void, bookmark?: Bookmark) {
    const { stop, ...settings } = bookmark ?? { seed: newSeed(), isSeedFixed: false, language: '' };
    this.#show = show;
    this.#settings = settings;
    this.#stops = stop ? [stop] : [];
  }

  get bookmark(): Bookmark {
    return { ...this.#settings, stop: this.#stops.at(-1) };
  }

  load(built: BuiltStory): Promise<void> {
    return this.#enqueue(async () => {
      const { script } = built;
      if (!this.#game || this.#game.script !== script) this.#game = { script, exports: this.#runGame(script) };
      this.#latest = new Edition(built, this.#game.exports, this.#answers);
      await (this.#take?.player.state.ended ? this.#playEndAgain() : this.#resume());
    });
  }

  act(action: Action): Promise<void> {
    return this.#enqueue(() => this.#perform(action));
  }

  #runGame(script: string | undefined): Game {
    try {
      return runGame(script);
    } catch (error) {
      this.#notices.push(`The game's JavaScript failed, so you are asked for its answers: ${messageOf(error)}`);
      return {};
    }
  }

  #enqueue(work: () => unknown): Promise<void> {
    // Each piece of work waits for the scene of the one before, by when the player has come to its stop.
    const done = this.#work.then(async () => {
      this.#notices = [];
      try {
        await work();
      } catch (error) {
        this.#notices.push(messageOf(error));
      }
    });
    const drawn = done.then(() => this.#drawSoon());
    this.#work = drawn.catch(() => {});
    return drawn;
  }

  async #perform(action: Action): Promise<void> {
    const take = this.#take;
    const player = take?.player;
    const settings = this.#settings;
    const option = action.type === 'choose' ? player?.state.options[action.index]?.id : undefined;
    this.#lastMove = option || action.type === 'advance' || action.type === 'skip' ? { option } : undefined;
    // The player's promises are not awaited, so that a long `<<wait>>` holds up no edit.
    switch (action.type) {
      case 'answer':
        this.#answers.give(action.text, action.isStanding);
        return this.#perform({ type: 'advance' });
      case 'advance':
        return player && !this.#failure ? void player.advance() : this.#resume();
      case 'skip':
        return void this.#skip(take);
      case 'choose':
        return void player?.choose(action.index);
      case 'follow':
        return void player?.follow(action.link);
      case 'input':
        return void player?.answer(action.text);
      case 'forget':
        return this.#answers.forget(action.call);
      case 'back':
        if (this.#stops.length > 1 && !player?.state.busy) this.#stops.pop();
        this.#replacesStop = false;
        return this.#resume();
      case 'language':
        settings.language = action.language;
        return this.#resume();
      case 'seed':
        settings.isSeedFixed = action.seed !== null;
        if (action.seed === null || action.seed === settings.seed) return;
        settings.seed = action.seed;
        return this.#restart();
      case 'restart':
        if (!settings.isSeedFixed) settings.seed = newSeed();
        return this.#restart();
      case 'set':
        return this.#alter((run, edition) => {
          setVariable(run, edition, action.name, action.text);
          reopenChoice(run);
        });
      case 'goto':
        return this.#alter((run) => {
          run.goto(action.node);
          run.ui = { ...kept(run), transcript: [], done: undefined };
        }, this.#latest?.story.program.find(action.node)?.title);
    }
  }

  async #skip(take: Take | undefined): Promise<void> {
    for (let lines = 0; take && take === this.#take && lines < LONGEST_TRANSCRIPT; lines++) {
      await take.player.advance();
      const { options, input, ended, error } = take.player.state;
      if (options[0] || input || ended || error) return;
    }
  }

  /** The end is no place in the text. What is written after the last line shows only if the last move is made again. */
  async #playEndAgain(): Promise<void> {
    const move = this.#lastMove;
    if (move || this.#stops.length === 1) this.#stops.pop();
    await this.#resume();
    const player = this.#take?.player;
    if (!move || !player) return;
    await this.#take?.shown;
    const index = player.state.options.findIndex(({ id }) => id === move.option);
    void (move.option ? index >= 0 && player.choose(index) : player.advance());
  }

  #restart(): Promise<void> {
    this.#stops = [];
    this.#answers.startOver();
    return this.#resume();
  }

  /** Goes on from the last stop with a change, which can be stepped back from. */
  async #alter(change: (run: Runner, edition: Edition) => void, fallback?: string): Promise<void> {
    const take = await this.#prepare(fallback);
    if (!take) return;
    change(take.run, take.edition);
    this.#switchTo(take, true);
  }

  async #resume(): Promise<void> {
    const take = await this.#prepare();
    if (!take) return;
    this.#notices.push(...take.run.losses.map(({ message }) => message));
    this.#switchTo(take, this.#stops.length === 0);
  }

  /** A take at the last stop: in the latest text, or if that has no such place, in the text being played. */
  async #prepare(fallback?: string): Promise<Take | undefined> {
    const stop = this.#stops.at(-1);
    const { seed, language } = this.#settings;
    const answers = this.#answers;
    const open = async (edition: Edition) => {
      const take = answers.lookingBack(() => new Take(edition, seed, this.#slots));
      if (edition.story.languages.includes(language)) await take.run.setLanguage(language);
      return take;
    };
    const restore = (take: Take) => {
      take.run.flow.options.fallback = fallback;
      if (stop) answers.lookingBack(() => take.run.restore(stop));
      return take;
    };

    let take: Take;
    try {
      answers.question = this.#failure = undefined;
      if (!this.#latest) return undefined;
      take = await open(this.#latest);
    } catch (error) {
      this.#failure = asError(error);
      return undefined;
    }
    try {
      return restore(take);
    } catch (error) {
      const reason = messageOf(error).replace(/saved (node ".*?" is gone\.).*/, '$1');
      const old = this.#take?.edition;
      this.#notices.push(
        `${reason} ${old ? 'This is the text from before: pick a node, or restart.' : 'Starting over.'}`,
      );
      if (old) return restore(await open(old));
      this.#stops = [];
      return take;
    }
  }

  #switchTo(take: Take, isNewStop: boolean): void {
    this.#take?.end();
    this.#take = take;
    let counts = isNewStop;
    take.start((hasStopped) => {
      if (hasStopped) {
        if (counts)
          this.#stops = [...this.#stops.slice(-MOST_STOPS, this.#replacesStop ? -1 : undefined), take.run.save()];
        this.#replacesStop = take.player.state.canRetry;
        counts = true;
      } else if (take.player.state.busy) this.#answers.question = undefined;
      this.#drawSoon();
    });
  }

  /** The player changes its state several times on the way to a stop, a few microtasks apart. */
  #drawSoon(): Promise<void> {
    this.#drawing ??= new Promise((resolve) => setTimeout(resolve)).then(() => {
      this.#drawing = undefined;
      if (this.#latest) this.#show(this.#scene(this.#latest));
    });
    return this.#drawing;
  }

  #scene({ story: { titles, languages } }: Edition): Scene {
    const { seed, isSeedFixed } = this.#settings;
    const playing = describePlay(this.#take, this.#failure, this.#answers);
    return {
      ...playing,
      notices: this.#notices,
      canGoBack: this.#stops.length > 1,
      titles,
      languages,
      seed,
      isSeedFixed,
    };
  }
}
