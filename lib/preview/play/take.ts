// One player, from the moment that it is put somewhere in a story until an edit or the writer puts another in its stead.
import { realClock } from '../../../runtime/player/clock.ts';
import { createPlayer } from '../../../runtime/player/player.ts';
import { kept } from '../../../runtime/player/record.ts';
import type { Player } from '../../../runtime/player/types.ts';
import type { Runner } from '../../../runtime/story/runner.ts';
import type { SlotStorage } from '../../../runtime/story/types.ts';
import type { Edition } from './edition.ts';
import { addAside, LONGEST_TRANSCRIPT, traceLast } from './transcript.ts';

export class Take {
  readonly edition: Edition;
  readonly player: Player;
  readonly run: Runner;
  /** Settles when the player has come to its first stop. */
  shown = Promise.resolve();
  #isOver = false;
  #unsubscribe: (() => void) | undefined;

  constructor(edition: Edition, seed: number, storage: SlotStorage) {
    this.edition = edition;
    this.player = createPlayer(edition.story, {
      seed,
      storage,
      functions: edition.functions,
      // A run's own history does not outlive an edit, so the preview steps back through saves.
      history: 0,
      transcript: LONGEST_TRANSCRIPT,
      clock: { ...realClock, after: (delay, callback) => realClock.after(delay, () => this.#isOver || callback()) },
      onCommand: ({ text }) => addAside(this.run, 'command', text),
      onNode: (title) => {
        if (!this.visited.includes(title)) this.run.ui = { ...kept(this.run), visited: [...this.visited, title] };
      },
    });
    // A linked story starts nothing else.
    this.run = this.player.run as Runner;
  }

  get visited(): string[] {
    return Reflect.get(kept(this.run), 'visited') ?? [];
  }

  /** Shows where the run stands. `onChange` is told whether the player has just come to a stop. */
  start(onChange: (hasStopped: boolean) => void): void {
    let wasBusy = false;
    this.#unsubscribe = this.player.subscribe(({ busy }) => {
      traceLast(this.run);
      const hasStopped = wasBusy && !busy;
      wasBusy = busy;
      onChange(hasStopped);
    });
    this.shown = this.player.advance();
  }

  end(): void {
    this.#isOver = true;
    this.#unsubscribe?.();
    this.player.pause();
  }
}
