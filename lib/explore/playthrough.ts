// How `play` and `explore` both stand in for a game. Since they share it, the moves of one repeat in the other.
import { titleOf } from '../../runtime/story/flow.ts';
import { Runner } from '../../runtime/story/runner.ts';
import type { ChoiceEvent, Run, Span, StoryEvent, Text } from '../../runtime/story/types.ts';

/** Something that the player can do now. */
export interface Move {
  /** As `--choose` spells it: `2`, `wait` or `link1`. */
  name: string;
  /** The same whenever the same thing is on offer. */
  id: string;
  make(): void;
}

export const MOVE_NAME = /^(?:(?:link)?[1-9]\d*|wait)$/;

const NO_MOVES: Move[] = [];

export const needsAnswer = (event: StoryEvent): event is ChoiceEvent =>
  event.type === 'choice' && event.options.some(({ available }) => available);

export const linksOf = ({ markup }: Text): Span[] =>
  markup.filter(({ name, properties }) => name === 'link' && 'node' in properties);

export class Playthrough {
  readonly run: Runner;
  /** Links are numbered from the last move on, so that a name says which line it is for. */
  #linksPassed = 0;

  constructor(run: Run) {
    if (!(run instanceof Runner)) throw new Error("The story was loaded with another copy of Spinneret's runtime.");
    this.run = run;
  }

  /** The title of the node being played, or during a detour that of the node which it will return to in the end. */
  get outerNode(): string {
    const { callers, frame } = this.run.flow;
    return titleOf((callers[0] ?? frame).node);
  }

  /** Time passes only at a `<<wait>>`, and by the move `wait`. */
  next(): Promise<StoryEvent> {
    const { run } = this;
    if (run.current?.type === 'line') this.#linksPassed += this.moves().length;
    if (run.current?.type === 'wait') run.tick(Math.max(run.current.seconds, 0) || 0);
    return run.nextAsync();
  }

  /** A choice needs one of its moves. A line's links may be passed. */
  moves(): Move[] {
    const { run } = this;
    const event = run.current;
    if (event?.type === 'line' && event.markup.length > 0) {
      return linksOf(event).map((link, index) =>
        this.#move(`link${this.#linksPassed + index + 1}`, `${event.id} link ${index}`, () => run.follow(link)),
      );
    }
    if (!event || !needsAnswer(event)) return NO_MOVES;
    const moves = event.options.flatMap(({ available, id }, index) =>
      available ? this.#move(`${index + 1}`, id, () => run.choose(index)) : [],
    );
    const seconds = run.timeLeft;
    if (seconds < Infinity) moves.push(this.#move('wait', `${event.options[0]?.id} wait`, () => run.tick(seconds)));
    return moves;
  }

  #move(name: string, id: string, act: () => void): Move {
    const make = () => {
      this.#linksPassed = 0;
      act();
    };
    return { name, id, make };
  }
}
