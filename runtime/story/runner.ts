import { own } from '../context.ts';
import { fail } from '../errors.ts';
import type { Variables } from './definition.ts';
import { Flow, startOf } from './flow.ts';
import { fromJson, toJson } from './json.ts';
import { readSave, writeSave } from './save.ts';
import { copyState, copyVariables, type State } from './state.ts';
import type { Resumed, Run, Save, Span, StoryEvent, Watcher } from './types.ts';

/** The methods that a game calls; `Run` documents them. */
export class Runner extends Flow implements Run {
  resumed: Resumed | null = null;
  language = this.locale;
  #history: State[] = [];
  #watchers: Watcher[] = [];
  #watched: Variables = {};

  constructor(...args: ConstructorParameters<typeof Flow>) {
    super(...args);
    const { locale = this.locale } = this.options;
    if (own(this.program.definition.translations, locale)) this.#speak(locale);
    else this.locale = locale;
  }

  get node(): string | null {
    const { header, title } = this.frame.node;
    return header.group ?? (title || null);
  }

  get canGoBack(): boolean {
    return this.#history.length > 0;
  }

  begin(): void {
    const { node = this.program.definition.start, variables = {} } = this.options;
    this.frame = node === '' ? this.frame : startOf(this.program.node(node));
    for (const [name, value] of Object.entries(variables)) this.set(name, value);
    this.declare(variables);
  }

  /** Gives their first values to the declared variables that are not among `given`. */
  declare(given: object): void {
    for (const [name, first] of this.program.declared) {
      if (!Object.hasOwn(given, name)) this.vars[name] = first(this, this.vars);
    }
  }

  next(): StoryEvent {
    const { current, options } = this;
    if (this.due.length > 0 || options.history || this.#watchers.length > 0) return this.#nextWithCare();
    if (current?.type === 'choice') this.#requireAnswer();
    return current?.type === 'end' ? current : this.advance();
  }

  choose(index: number): void {
    const { current } = this;
    if (current?.type !== 'choice') fail('There is no choice to answer.');
    if (!Number.isInteger(index) || this.values[2 * index] !== true) {
      fail(`Option ${index} ${current.options[index] ? 'is not available' : 'does not exist'}. Options count from 0.`);
    }
    this.chosen = index;
  }

  goto(node: string | number): void {
    this.frame = startOf(this.program.node(node));
    this.callers = [];
    this.current = null;
  }

  follow(link: Span): void {
    this.jump(link.properties.node);
    this.current = null;
  }

  get(name: string): unknown {
    return this.program.computed.get(name)?.(this, this.vars) ?? this.vars[name] ?? null;
  }

  set(name: string, value: unknown): void {
    if (this.program.computed.has(name)) fail(`"${name}" is a smart variable, which cannot be set.`);
    if (!this.accepts(name, value))
      fail(`"${name}" is a ${typeof this.vars[name]}, so it cannot be set to a ${typeof value}.`);
    // Copied, so that the game's later changes to an array or object do not reach the story or its history.
    this.vars[name] = fromJson(toJson(value), this.program.stored) ?? null;
    this.#notify();
  }

  accepts(name: string, value: unknown): boolean {
    const { typed, variables } = this.program.definition;
    return !typed || typeof value === typeof (own(variables, name) ?? value);
  }

  watch(watcher: Watcher): () => void {
    this.#notify();
    this.#watched = copyVariables(this.vars);
    this.#watchers = [...this.#watchers, watcher];
    return () => {
      this.#watchers = this.#watchers.filter((other) => other !== watcher);
    };
  }

  tick(seconds: number): boolean {
    if (!(seconds >= 0)) fail('tick() takes a number of seconds, 0 or more.');
    this.program.definition.tick?.(this, seconds);
    return this.due.length > 0;
  }

  back(): StoryEvent | null {
    const state = this.#history.pop();
    if (!state) return null;
    Object.assign(this, state);
    this.refresh();
    this.#notify();
    return this.current;
  }

  save(): Save {
    return writeSave(this);
  }

  restore(saved: unknown): void {
    // Read into a run of its own, so that a refusal leaves this one whole.
    const loaded = new Runner(this.program, this.options);
    this.resumed = readSave(loaded, saved);
    Object.assign(this, copyState(loaded));
    this.#history = [];
    this.refresh();
    this.#notify();
  }

  async setLanguage(language: string): Promise<void> {
    await this.program.loadLanguage(language);
    this.#speak(language);
    this.refresh();
  }

  #speak(language: string): void {
    const lines = this.program.translations.get(language);
    if (!lines && language !== this.program.definition.locale) fail(`First await story.loadLanguage("${language}").`);
    this.translation = lines;
    this.language = language;
  }

  #requireAnswer(): void {
    if (this.chosen < 0 && this.values.includes(true)) fail('A choice is waiting: call choose() before next().');
  }

  /** `next` for runs with timers, history or watchers; the others do not pay for them. */
  #nextWithCare(): StoryEvent {
    const { current } = this;
    const [due, ...later] = this.due;
    if (!due && current?.type === 'end') return current;
    if (!due && current?.type === 'choice') this.#requireAnswer();
    const { history = 0 } = this.options;
    const before = history > 0 && (current?.type === 'line' || current?.type === 'choice') && copyState(this);
    if (before && this.#history.push({ ...before, chosen: -1 }) > history) this.#history.shift();
    this.due = later;
    if (due) this.jump(due);
    try {
      return this.advance();
    } finally {
      this.#notify();
    }
  }

  #notify(): void {
    if (this.#watchers.length === 0) return;
    const previous = this.#watched;
    const now = copyVariables(this.vars);
    this.#watched = now;
    for (const name in now) {
      if (Object.is(now[name], previous[name])) continue;
      for (const watcher of this.#watchers) watcher(name, now[name] ?? null, previous[name] ?? null);
    }
  }
}
