// Stands in for the functions that nothing supplies. A call without an answer fails, the writer is asked, and the run
// tries the statement again. A promise would not do: a smart variable or a node's condition cannot always wait.
import { fail } from '../../../runtime/errors.ts';
import type { Question } from '../protocol.ts';
import { readValue, spell } from './values.ts';

interface Answer {
  text: string;
  value: unknown;
  use: 'once' | 'always' | 'spent';
}

export class Answers {
  /** The call that has just failed for want of an answer. */
  question: Question | undefined;
  readonly #byCall = new Map<string, Answer>();
  readonly #onUse: (text: string) => void;
  #isLookingBack = false;

  constructor(onUse: (text: string) => void) {
    this.#onUse = onUse;
  }

  get standing(): [call: string, answer: string][] {
    return [...this.#byCall].filter(([, { use }]) => use === 'always').map(([call, { value }]) => [call, spell(value)]);
  }

  standIn(name: string, returns: string) {
    return (...args: unknown[]): unknown => {
      const call = `${name}(${args.map(spell).join(', ')})`;
      const answer = this.#byCall.get(call);
      if (answer && this.#isLookingBack) return answer.value;
      if (!answer || answer.use === 'spent') {
        this.question = { call, returns, last: answer?.text ?? '' };
        return fail('It has no answer yet.');
      }
      if (answer.use === 'once') answer.use = 'spent';
      this.#onUse(`${call} → ${spell(answer.value)}`);
      return answer.value;
    };
  }

  /** For work that is no new step of the story: each call gets the answer that it had last. */
  lookingBack<T>(work: () => T): T {
    this.#isLookingBack = true;
    try {
      return work();
    } finally {
      this.#isLookingBack = false;
    }
  }

  give(text: string, isStanding: boolean): void {
    if (!this.question) return;
    const { call, returns } = this.question;
    this.#byCall.set(call, { text, value: readValue(text, returns), use: isStanding ? 'always' : 'once' });
    this.question = undefined;
  }

  forget(call: string): void {
    this.#byCall.delete(call);
  }

  /** Keeps only the standing answers. */
  startOver(): void {
    for (const [call, { use }] of this.#byCall) if (use !== 'always') this.forget(call);
  }
}
