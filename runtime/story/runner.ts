import { fail } from '../errors.ts';
import type { Variables } from './definition.ts';
import { Flow, type State, startOf } from './flow.ts';
import { fromJson, toJson } from './json.ts';
import { NONE } from './points.ts';
import { type Program, plain } from './program.ts';
import { readSave, writeSave } from './save.ts';
import type { Resumed, Run, RunOptions, Save, Span, StoryEvent, Watcher } from './types.ts';

/** Values are immutable, so a copy shares them. */
const copyState = ({ vars, memory, frame, callers, values, chosen, random }: State): State => ({
  vars: { ...vars },
  memory: { ...memory },
  frame: { ...frame },
  callers,
  values,
  chosen,
  random,
});

export async function loadLanguage(program: Program, language: string): Promise<void> {
  if (!program.languages.includes(language)) fail(`There is no language "${language}".`);
  await program.translations?.load(language);
}

/** The methods that a game calls; `Run` documents them. */
export class Runner extends Flow implements Run {
  resumed: Resumed | null = null;
  language = this.locale;
  #history: State[] = [];
  /** Whether the history has the current event, as it does when `next` has thrown and is called again. */
  #isRemembered: boolean | undefined;
  #watchers = new Set<Watcher>();
  #watched: Variables | undefined;

  constructor(program: Program, options: RunOptions) {
    super(program, options);
    program.translations?.speak(this, this.locale);
  }

  get node(): string | null {
    const { header, title } = this.frame.node;
    return header.group ?? (title || null);
  }

  get canGoBack(): boolean {
    return this.#history.length > 0;
  }

  /** Gives their first values to the declared variables that are not among `given`. */
  declare(given: object): void {
    for (const [name, first] of this.program.declared) {
      if (!Object.hasOwn(given, name)) this.vars[name] = first(this, this.vars);
    }
  }

  next(): StoryEvent {
    const { current, program } = this;
    const isInterrupted = program.timers?.isDue(this);
    if (current && !isInterrupted) {
      if (current.type === 'end') return current;
      if (current.type === 'choice' && this.chosen < 0 && this.values.includes(true))
        fail('Call choose() before next().');
    }
    this.#remember();
    if (isInterrupted) program.timers?.interrupt(this);
    const event = this.advance();
    this.#isRemembered = false;
    if (this.#watched) this.#notify();
    return event;
  }

  choose(index: number): void {
    if (this.current?.type !== 'choice') fail('There is no choice.');
    if (!Number.isInteger(index) || this.values[2 * index] !== true) fail(`Option ${index} is not available.`);
    this.chosen = index;
  }

  goto(node: string | number): void {
    this.#remember();
    this.frame = startOf(this.program.node(node));
    this.callers = NONE;
    this.current = null;
  }

  follow(link: Span): void {
    this.#remember();
    this.jump(link.properties.node);
    this.current = null;
  }

  get(name: string): unknown {
    return this.program.computed[name]?.(this, this.vars) ?? this.vars[name] ?? null;
  }

  set(name: string, value: unknown): void {
    const refusal = this.program.refuses?.(this.program, name, value);
    if (refusal) fail(refusal);
    // Copied, so that the game's later changes to an array or object do not reach the story or its history.
    this.vars[name] = typeof value === 'object' ? fromJson(toJson(value), this.program.stored) : value;
    this.#notify();
  }

  watch(watcher: Watcher): () => void {
    this.#watched ??= plain(this.vars);
    this.#watchers.add(watcher);
    return () => this.#watchers.delete(watcher);
  }

  tick(seconds: number): boolean {
    return this.program.timers?.tick(this, seconds) ?? false;
  }

  back(): StoryEvent | null {
    const state = this.#history.pop();
    return state ? this.#adopt(state) : null;
  }

  save(): Save {
    return writeSave(this);
  }

  restore(saved: unknown): void {
    // Read into a run of its own, so that a refusal leaves this one whole.
    const loaded = new Runner(this.program, this.options);
    this.resumed = readSave(loaded, saved);
    this.#history = [];
    this.#adopt(copyState(loaded));
  }

  async setLanguage(language: string): Promise<void> {
    await loadLanguage(this.program, language);
    this.program.translations?.speak(this, language);
    this.refresh();
  }

  #remember(): void {
    const { current, options } = this;
    if (options.history && !this.#isRemembered && (current?.type === 'line' || current?.type === 'choice')) {
      this.#isRemembered = true;
      if (this.#history.push({ ...copyState(this), chosen: -1 }) > options.history) this.#history.shift();
    }
  }

  #adopt(state: State): StoryEvent | null {
    this.#isRemembered = false;
    Object.assign(this, state, { vars: plain(state.vars) }).refresh();
    this.#notify();
    return this.current;
  }

  #notify(): void {
    const previous = this.#watched;
    if (!previous) return;
    const now = plain(this.vars);
    this.#watched = now;
    for (const name in { ...previous, ...now }) {
      if (Object.is(now[name], previous[name])) continue;
      for (const watcher of this.#watchers) watcher(name, now[name] ?? null, previous[name] ?? null);
    }
  }
}
