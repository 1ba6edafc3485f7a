// The methods that a game calls; `Run` documents them.
import { fail } from '../errors.ts';
import { deliver, perform, playToEvent } from './advance.ts';
import { lineEvent } from './events.ts';
import { type Flow, stepOf, titleOf } from './flow.ts';
import { History } from './history.ts';
import { detour } from './moves.ts';
import { loadSave } from './saves/load.ts';
import { writeSave } from './saves/write.ts';
import type { Candidate, LineEvent, Loss, Resumed, Run, Save, Span, StoryEvent, Watcher } from './types.ts';
import { fromJson, toJson } from './values.ts';
import { watch } from './watch.ts';

export async function loadLanguage(program: Flow['program'], tag: string): Promise<void> {
  const { languages } = program;
  const language = program.translations?.find(languages, tag) ?? tag;
  if (!languages.includes(language)) fail(`There is no language "${language}". Use one of: ${languages.join(', ')}.`);
  await program.translations?.load(language);
}

/** Yarn's writers know a variable with its sigil. */
export const variableName = (name: string): string => name.replace(/^\$/, '');

export class Runner implements Run {
  readonly flow: Flow;
  readonly #history: History | undefined;
  /** The one last asked for, which may not be the last to arrive. */
  #wantedLanguage: string | undefined;

  constructor(flow: Flow) {
    const { history, alongside } = flow.options;
    this.flow = flow;
    this.#history = history && !alongside ? new History(flow, history) : undefined;
  }

  get resumed(): Resumed | null {
    return this.flow.resumed;
  }

  get losses(): Loss[] {
    return this.flow.losses;
  }

  get current(): StoryEvent | null {
    return this.flow.current;
  }

  get question(): LineEvent | null {
    const { flow } = this;
    const { said, showing } = flow;
    return said && showing?.type === 'choice' ? lineEvent(flow, stepOf(said), said.values) : null;
  }

  get node(): string | null {
    return titleOf(this.flow.frame.node) || null;
  }

  get language(): string {
    return this.flow.language;
  }

  get canGoBack(): boolean {
    return Boolean(this.#history?.moments[0]);
  }

  get data(): unknown {
    return this.flow.world.data;
  }

  set data(data: unknown) {
    this.flow.world.data = data;
  }

  get ui(): unknown {
    return this.flow.world.memory.get('ui');
  }

  set ui(value: unknown) {
    const { world } = this.flow;
    world.write(world.memory, 'ui', value);
  }

  get timeLeft(): number {
    return this.flow.program.timers?.timeLeft(this.flow) ?? Infinity;
  }

  next(): StoryEvent {
    const { flow } = this;
    return this.#leaveEvent('next') ?? deliver(flow, perform(flow, playToEvent));
  }

  async nextAsync(): Promise<StoryEvent> {
    const { flow } = this;
    const { playWaiting } = flow.program;
    return playWaiting ? (this.#leaveEvent('nextAsync') ?? playWaiting(flow)) : this.next();
  }

  choose(index: number | null): void {
    const { flow } = this;
    this.#requireIdle('choose');
    if (flow.showing?.type !== 'choice') fail('There is no choice to answer. Call next() until it gives one.');
    if (index === null) {
      if (flow.program.isCoarse) fail('This module is too old to pass a choice. Build it again.');
    } else if (!Number.isInteger(index) || flow.frame.values?.[2 * index] !== true)
      fail(`Option ${index} is not available. Count from 0, and check its "available".`);
    flow.chosen = index;
    flow.undelivered = undefined;
  }

  goto(node: string | number): void {
    const { flow } = this;
    const target = flow.program.node(node);
    if (flow.phase === 'idle') this.#history?.remember();
    flow.program.countPick?.(flow, target);
    if (flow.phase !== 'idle') {
      flow.redirect = target;
      return;
    }
    flow.goto(target);
    flow.current = null;
  }

  follow(link: Span, how: 'jump' | 'detour' = 'jump'): void {
    const { flow } = this;
    const node = link?.properties?.node ?? fail('follow() takes a link from the "markup" of a line or an option.');
    if (how !== 'jump' && how !== 'detour') fail(`A link is followed as a "jump" or a "detour", not as "${how}".`);
    this.#requireIdle('follow');
    flow.program.node(node);
    const type = flow.showing?.type;
    if (how === 'detour' && !(type === 'line' || type === 'end' || (type === 'choice' && flow.chosen === undefined)))
      fail('A detour needs a line or an open choice to return to. Call next() first.');
    this.#history?.remember();
    flow.frame.said = flow.said;
    if (how === 'detour') detour(flow, flow.frame.at, node);
    else flow.jump(node);
    flow.current = null;
  }

  get(name: string): unknown {
    return this.flow.get(variableName(name));
  }

  set(written: string, value: unknown): void {
    const { program, world, attempt } = this.flow;
    const name = variableName(written);
    const refusal = program.refuses?.(program, name, value);
    if (refusal) fail(refusal);
    // Copied, so that the game's later changes to an array or object do not reach the story or its history.
    world.write(world.variables, name, typeof value === 'object' ? fromJson(toJson(value), program.stored) : value);
    // The game may be mending what made a statement fail.
    if (attempt) attempt.isSuspect = false;
    world.notify();
  }

  watch(watcher: Watcher): () => void {
    return watch(this.flow.world, watcher);
  }

  visits(node: string | number): number {
    const { program, world } = this.flow;
    return world.visits.get(program.node(node).title) ?? 0;
  }

  canEnter(node: string | number): boolean {
    return this.candidates(node).length > 0;
  }

  candidates(name: string | number): Candidate[] {
    const { program } = this.flow;
    const node = program.node(name);
    return program.candidatesOf?.(this.flow, node) ?? [{ id: node.title, complexity: 0, views: this.visits(name) }];
  }

  tick(seconds: number): boolean {
    return this.flow.program.timers?.tick(this.flow, seconds) ?? false;
  }

  back(): StoryEvent | null {
    this.#requireIdle('back');
    if (!this.#history?.back()) return null;
    this.flow.world.notify();
    return this.current;
  }

  save(): Save {
    return writeSave(this.flow);
  }

  restore(saved: unknown): void {
    this.#load(saved, 'all');
  }

  /** Only `resumeAsync` passes `what`. */
  async restoreAsync(saved: unknown, what: 'all' | 'place' = 'all'): Promise<void> {
    const load = () => this.#load(saved, what);
    // As in any load, an error on the way to the event is left for the game's own next call to meet.
    if (await (this.flow.program.chapters?.load(this.flow, load) ?? load())) await this.nextAsync().catch(() => {});
  }

  async prefetch(): Promise<void> {
    await this.flow.program.chapters?.fetchAhead(this.flow);
  }

  async setLanguage(language: string): Promise<void> {
    const { flow } = this;
    this.#wantedLanguage = language;
    await loadLanguage(flow.program, language);
    if (this.#wantedLanguage !== language) return;
    flow.program.translations?.speak(flow, language);
    if (flow.showing) flow.refresh();
  }

  #load(saved: unknown, what: 'all' | 'place'): boolean {
    this.#requireIdle('restore');
    const isUnfinished = loadSave(this.flow, saved, what);
    this.flow.world.notify();
    return isUnfinished;
  }

  #requireIdle(method: string): void {
    const { flow } = this;
    if (flow.phase === 'idle') return;
    flow.program.chapters?.refuse(flow, method);
    fail(`Cannot call ${method}() while the story is waiting for the game. Call it once next() has returned.`);
  }

  /** Makes ready to play on. Gives the event instead, if it is the end or is still due. */
  #leaveEvent(method: string): StoryEvent | undefined {
    const { flow } = this;
    const { showing, undelivered } = flow;
    const { timers } = flow.program;
    this.#requireIdle(method);
    flow.undelivered = undefined;
    if (undelivered && undelivered === flow.current) return deliver(flow, undelivered);
    const isInterrupted = timers?.isDue(flow);
    if (showing && !isInterrupted) {
      if (showing.type === 'end') return showing;
      if (showing.type === 'choice' && flow.chosen === undefined && flow.frame.values?.includes(true))
        fail('Call choose() before next().');
    }
    this.#history?.remember();
    if (isInterrupted) timers?.interrupt(flow);
    return undefined;
  }
}
