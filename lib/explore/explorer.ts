import { messageOf, StoryError } from '../../runtime/errors.ts';
import { createMemoryStorage } from '../../runtime/story/slots.ts';
import type { Story, StoryEvent } from '../../runtime/story/types.ts';
import { Guide, type Lead } from './guide.ts';
import type { Entry, Inventory } from './inventory.ts';
import { type Move, needsAnswer, Playthrough } from './playthrough.ts';
import { type Coverage, type Replay, type Report, Tally } from './report.ts';
import { Dice, type Functions, withGuesses } from './stand-ins.ts';

export interface Plan {
  story: Story;
  inventory: Inventory;
  seed: number;
  /** The nodes that runs start at, in turn; undefined is the story's own start. */
  starts: (string | undefined)[];
  /** A run is stopped after this many events in a row with no line or option that is new to it. */
  patience: number;
  /** The game's functions, fresh for each run. */
  loadFunctions(): Promise<Functions>;
  guesses: Map<string, unknown[]>;
}

/** A loop without events takes a million steps to be found out, which is too slow to do in every run. */
const MOST_HANGS = 10;
const SEEDS = 1_000_000;

/** Chooses a move, or at a line none. */
type Player = (playthrough: Playthrough, moves: Move[], mayPass: boolean) => Move | undefined;

export class Explorer {
  runs = 0;
  readonly #plan: Plan;
  readonly #dice: Dice;
  readonly #guide: Guide;
  /** The ids of the lines shown and the options chosen. */
  readonly #reached = new Set<string>();
  readonly #endings = new Tally<{ node: string; last: Entry | null; key: string }>();
  readonly #unsteeredEndings = new Map<string, number>();
  readonly #endless = new Tally<{ node: string }>();
  readonly #emptyChoices = new Tally<Entry>();
  readonly #errors = new Tally<{ message: string; site: string | null }>();
  #steered = 0;
  #hangs = 0;

  constructor(plan: Plan) {
    this.#plan = plan;
    this.#dice = new Dice(plan.seed);
    this.#guide = new Guide(this.#dice, plan.inventory.tested);
  }

  get gaveUp(): boolean {
    return this.#hangs >= MOST_HANGS;
  }

  /** The share of all lines and options that has been reached. */
  get covered(): number {
    const { lines, options } = this.#plan.inventory;
    return this.#reached.size / (lines.size + options.size) || 0;
  }

  /** Every other run is steered while there is something left to find. The rest choose at random, as a fair sample. */
  async playOne(): Promise<void> {
    const { starts } = this.#plan;
    const guide = this.#guide;
    const lead = this.runs % 2 === 1 && this.covered < 1 ? guide.takeLead() : undefined;
    const node = lead ? lead.from.node : starts[(this.runs - this.#steered) % starts.length];
    const replay: Replay = { node, seed: lead?.from.seed ?? this.#dice.below(SEEDS), moves: [], guessed: [] };
    this.runs++;
    if (lead) this.#steered++;
    guide.beginRun();

    let last: Move | undefined;
    const player: Player = ({ run }, moves, mayPass) => {
      const wanted = lead && moveAlong(lead, replay.moves.length);
      let move = moves.find(({ name }) => name === wanted);
      if (!move && !(wanted && mayPass)) move = guide.pick(moves, lead !== undefined, mayPass);
      if (this.covered < 1) guide.noteFork(run, replay, moves, move);
      last = move ?? last;
      return move;
    };
    try {
      await this.#record(await this.#start(replay), replay, player, lead !== undefined);
    } catch (error) {
      const message = messageOf(error);
      const site = (error instanceof StoryError && error.site) || null;
      // One fault may quote a different value in each run.
      this.#errors.add(`${site} ${message.replace(/".*"|-?\d[\d.]*/g, '')}`, { message, site }, replay);
      if (!message.includes('without an event')) return;
      this.#hangs++;
      if (last) guide.shun(last);
    }
  }

  async report(): Promise<Report> {
    const { lines, options } = this.#plan.inventory;
    const errors: Report['errors'] = [];
    for (const error of this.#errors.list())
      errors.push({ ...error, repeats: (await this.#errorOf(error.replay)) === error.message });
    const chanceOf = (key: string) => (this.#unsteeredEndings.get(key) ?? 0) / (this.runs - this.#steered);
    return {
      runs: this.runs,
      steered: this.#steered,
      gaveUp: this.gaveUp,
      lines: this.#coverage(lines),
      options: this.#coverage(options),
      endings: this.#endings.list().map(({ key, ...ending }) => ({ ...ending, chance: chanceOf(key) })),
      endless: this.#endless.list(),
      emptyChoices: this.#emptyChoices.list(),
      errors,
    };
  }

  #coverage(entries: Map<string, Entry>): Coverage {
    const missed = [...entries.values()].filter(({ id }) => !this.#reached.has(id));
    return { total: entries.size, reached: entries.size - missed.length, missed };
  }

  async #start({ node, seed, guessed }: Replay): Promise<Playthrough> {
    const { story, guesses, loadFunctions } = this.#plan;
    const onGuess = (name: string) => guessed.includes(name) || guessed.push(name);
    const functions = withGuesses(await loadFunctions(), guesses, seed, onGuess);
    return new Playthrough(story.start({ node, seed, functions, storage: createMemoryStorage() }));
  }

  /** Plays to the end, and gives true; or until the run only repeats itself. `see` gets each event and the move made. */
  async #play(
    playthrough: Playthrough,
    player: Player,
    see?: (event: StoryEvent, move: Move | undefined) => void,
  ): Promise<boolean> {
    const seen = new Set<string>();
    for (let stale = 0; stale < this.#plan.patience; ) {
      const event = await playthrough.next();
      if (event.type === 'end') return true;
      const moves = playthrough.moves();
      const move = moves.length > 0 ? player(playthrough, moves, event.type === 'line') : undefined;
      see?.(event, move);
      move?.make();
      const id = event.type === 'line' ? event.id : move?.id;
      const { size } = seen;
      stale = id !== undefined && seen.add(id).size > size ? 0 : stale + 1;
    }
    return false;
  }

  async #record(playthrough: Playthrough, replay: Replay, player: Player, isSteered: boolean): Promise<void> {
    const { lines, options } = this.#plan.inventory;
    const empty = new Set<Entry>();
    let node = playthrough.outerNode;
    let last: Entry | null = null;
    const hasEnded = await this.#play(playthrough, player, (event, move) => {
      if (playthrough.outerNode !== node) [node, last] = [playthrough.outerNode, null];
      const entry = event.type === 'line' ? lines.get(event.id) : move && options.get(move.id);
      if (entry) this.#reached.add(entry.id);
      if (entry?.node === node) last = entry;
      if (move) replay.moves.push(move.name);
      const first = event.type === 'choice' && options.get(event.options[0]?.id ?? '');
      if (!first || needsAnswer(event) || empty.has(first)) return;
      empty.add(first);
      this.#emptyChoices.add(first.id, first, replay);
    });
    if (hasEnded) this.#noteEnding(node, last, replay, isSteered);
    else this.#endless.add(node, { node }, replay);
  }

  #noteEnding(node: string, last: Entry | null, replay: Replay, isSteered: boolean): void {
    const key = `${node} ${last?.id}`;
    this.#endings.add(key, { node, last, key }, replay);
    if (!isSteered) this.#unsteeredEndings.set(key, (this.#unsteeredEndings.get(key) ?? 0) + 1);
  }

  async #errorOf(replay: Replay): Promise<string | undefined> {
    let made = 0;
    const player: Player = (_, moves) => {
      const move = moves.find(({ name }) => name === replay.moves[made]);
      if (move) made++;
      return move;
    };
    try {
      await this.#play(await this.#start({ ...replay, guessed: [] }), player);
      return undefined;
    } catch (error) {
      return messageOf(error);
    }
  }
}

/** The move that follows a lead, after `made` others; undefined beyond its fork. */
function moveAlong({ from, length, move }: Lead, made: number): string | undefined {
  if (made < length) return from.moves[made];
  return made === length ? move : undefined;
}
