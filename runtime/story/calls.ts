// Calls from a story to the game. A statement that a promise or an error interrupts is played again from its start,
// and the calls that it has already made are then answered from memory, so that each reaches the game once.
import { invoke, own } from '../context.ts';
import { fail, messageOf, type Site, StoryError } from '../errors.ts';
import type { Flow } from './flow.ts';
import type { Answer, Attempt } from './pending.ts';
import type { SavedAnswer } from './saves/format.ts';
import { copyOf } from './values.ts';
import type { Recording } from './world.ts';

/**
 * `changes` are those that the game made while it worked on the call. What a run alongside did meanwhile stays done, as
 * if it had come first, so the statement may then come to another call: `site` tells those apart.
 */
type RecordedAnswer = Answer & Recording & { site?: Site };

class Replay implements Attempt {
  readonly answers: RecordedAnswer[];
  promise: Promise<void> | undefined;
  isSuspect = false;
  /** How many of the answers this playing of the statement has used. */
  #used = 0;
  #failures = 0;
  /** The answers whose changes have been taken back, in order. */
  #undone: RecordedAnswer[] = [];
  readonly #flow: Flow;

  constructor(flow: Flow, answers: SavedAnswer[] = []) {
    const { variables } = flow.world;
    this.#flow = flow;
    this.answers = answers.map(({ before = {}, ...answer }) => ({
      ...answer,
      changes: new Map([[variables, new Map(Object.entries(before))]]),
    }));
  }

  save(): SavedAnswer[] {
    const { variables } = this.#flow.world;
    return this.answers.map(({ name, value, random, changes }) => {
      const before = [...(changes?.get(variables) ?? [])].map(([variable, old = null]) => [variable, old]);
      return { name, value, random, before: Object.fromEntries(before) };
    });
  }

  /** The statement must read each variable as it did the first time, so what the calls changed is taken back. */
  rewind(): void {
    const { world } = this.#flow;
    // The same answers would only fail in the same way, so the game is asked again: each time, from further back.
    if (this.isSuspect) this.answers.splice(-++this.#failures);
    this.#undone = [...this.answers];
    for (const answer of [...this.answers].reverse()) {
      world.recordings.delete(answer);
      world.swap(answer);
    }
    this.#used = 0;
    this.isSuspect = false;
  }

  /** Brings back the changes of the first `count` calls that have not been met again. */
  catchUp(count = Infinity): void {
    for (const answer of this.#undone.splice(0, count)) this.#flow.world.swap(answer);
  }

  /** The answer that this call had when the statement was last played, if it came that far. */
  recall(name: string, site: Site): Answer | undefined {
    const answer = this.answers[this.#used];
    if (answer?.name !== name || (answer.site ?? site) !== site) return void this.catchUp();
    this.#used++;
    this.isSuspect = true;
    this.catchUp(1);
    this.#flow.world.random = answer.random;
    return answer;
  }

  /** Makes a call for the first time. */
  ask(name: string, site: Site, call: () => unknown, isResultUsed: boolean): unknown {
    const flow = this.#flow;
    const { world, canWait } = flow;
    this.isSuspect = false;
    if (this.promise) refusePromise(name, site);
    const answer: RecordedAnswer = { name, site, run: flow, value: null, random: 0 };
    const keep = (value: unknown) => {
      if (isResultUsed) answer.value = copyOf(value ?? null, `the result of ${name}()`, site);
      answer.random = world.random;
      this.answers.splice(this.#used++, Infinity, answer);
    };

    world.recordings.add(answer);
    flow.phase = 'calling';
    try {
      const result = call();
      // `next()` leaves a promise to itself when the story has no use for its result.
      if (isPromise(result) && (canWait || isResultUsed)) {
        this.#wait(result, answer, site, keep);
        refusePromise(name, site);
      }
      keep(result);
    } finally {
      flow.phase = 'playing';
      // `nextAsync` goes on as soon as the promise settles, and must know of every change until then.
      if (!(this.promise && canWait)) world.recordings.delete(answer);
    }
    this.isSuspect = true;
    return answer.value;
  }

  #wait(result: PromiseLike<unknown>, answer: RecordedAnswer, site: Site, keep: (value: unknown) => void): void {
    const { world } = this.#flow;
    const settle = async () => {
      try {
        keep(await result);
        this.promise = undefined;
      } catch (cause) {
        world.recordings.delete(answer);
        if (cause instanceof StoryError && cause.site === site) throw cause;
        throw new StoryError(`${answer.name}() failed: ${messageOf(cause)}`, site, { cause });
      }
    };
    // A microtask later, so that `promise` is set before anything settles.
    this.promise = Promise.resolve().then(settle);
    // After `next()` nobody may be waiting yet; `nextAsync()` still gets the rejection.
    this.promise.catch(() => {});
  }
}

const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  value instanceof Object && 'then' in value && typeof value.then === 'function';

function refusePromise(name: string, site: Site): never {
  fail(`${name}() gave a promise. Play with "await run.nextAsync()" in place of "run.next()".`, site);
}

/** The statement that a save was made in. */
export const replay = (run: Flow, answers: SavedAnswer[]): Attempt => new Replay(run, answers);

/** Answers a statement's call from memory, or else makes it. */
function answerOnce(flow: Flow, name: string, site: Site, call: () => unknown, isResultUsed: boolean): unknown {
  const attempt = flow.attempt instanceof Replay ? flow.attempt : new Replay(flow);
  flow.attempt = attempt;
  const answer = attempt.recall(name, site);
  return answer ? answer.value : attempt.ask(name, site, call, isResultUsed);
}

/** Whether the call is a statement's own, and not made for `get`, `canEnter` or a lone expression. */
const isInStatement = (flow: Flow) => flow.phase === 'playing' && !flow.program.isCoarse;

const calling =
  (isResultUsed: boolean) =>
  (run: Flow, callee: unknown, name: string, site: Site, ...args: unknown[]): unknown => {
    if (run.program.isCoarse) return invoke(callee, name, site, ...args);
    const call = () => invoke(callee, name, site, ...args.map((arg) => copyOf(arg, `a value for ${name}()`, site)));
    if (isInStatement(run)) return answerOnce(run, name, site, call, isResultUsed);
    const result = call();
    if (isPromise(result)) fail(`${name}() gave a promise, which only "run.nextAsync()" can wait for.`, site);
    return copyOf(result, `the result of ${name}()`, site);
  };

/** A function from `<<import>>`, in an expression. */
export const callImport = /* @__PURE__ */ calling(true);

/** The same in `<<call>>`, which has no use for the result. */
export const runImport = /* @__PURE__ */ calling(false);

/** A function from the `functions` option, in an expression. */
export const callGame = (run: Flow, name: string, site: Site, ...args: unknown[]): unknown =>
  callImport(run, own(run.options.functions, name), name, site, ...args);

export const runGame = (run: Flow, name: string, site: Site, ...args: unknown[]): unknown =>
  runImport(run, own(run.options.functions, name), name, site, ...args);

/** For a built-in that changes the world, which a statement that is played again must not do twice. */
export function onlyOnce(run: Flow, name: string, site: Site, work: () => unknown): unknown {
  return isInStatement(run) ? answerOnce(run, name, site, work, true) : work();
}
