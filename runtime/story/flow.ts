import { type Context, firstRandomState } from '../context.ts';
import { fail, placed, type Site } from '../errors.ts';
import { DEEPEST_DETOUR, MOST_STEPS } from '../limits.ts';
import type { Line, Variables } from './definition.ts';
import { choiceEvent, eventAt, lineEvent, NO_VALUES } from './events.ts';
import type { Point } from './points.ts';
import type { Node, Program } from './program.ts';
import type { Runner } from './runner.ts';
import { copyVariables, type Frame, type Memory, type State } from './state.ts';
import type { RunOptions, StoryEvent } from './types.ts';

export const startOf = (node: Node): Frame => ({ node, at: 0, locals: undefined });

/** A run's state, and the methods that compiled nodes call to show events and to move between nodes. */
export class Flow implements State, Context {
  program: Program;
  options: RunOptions;
  locale: string;
  translation: Record<string, Line> | undefined = undefined;
  current: StoryEvent | null = null;
  vars: Variables;
  frame: Frame;
  callers: Frame[] = [];
  values = NO_VALUES;
  chosen = -1;
  random: number;
  due: string[] = [];
  memory: Record<string, Memory> = {};
  #offered: unknown[] = [];

  constructor(program: Program, options: RunOptions) {
    this.program = program;
    this.options = options;
    this.locale = program.definition.locale;
    this.vars = copyVariables(program.definition.variables);
    this.frame = startOf(program.end);
    this.random = firstRandomState(options.seed);
  }

  /** Plays until there is an event. After an error the run stands where it last stopped or arrived. */
  advance(this: Runner): StoryEvent {
    try {
      for (let steps = 0; steps < MOST_STEPS; steps++) {
        const { node, at } = this.frame;
        const event = node.play(this, this.vars, at + 1);
        if (event) {
          this.current = event;
          return event;
        }
      }
      return fail(`The story went past the limit of ${MOST_STEPS} steps without an event. Do its jumps form a loop?`);
    } catch (error) {
      this.#offered = [];
      this.refresh();
      throw placed(error, this.frame.node.header.site);
    }
  }

  /** Builds `current` anew from the state. */
  refresh(this: Runner): void {
    this.current = eventAt(this, this.frame.node.points[this.frame.at], this.values);
  }

  say(this: Runner, label: number, values = NO_VALUES): StoryEvent {
    const event = lineEvent(this, this.#point(label), values);
    this.frame.at = label;
    this.values = values;
    return event;
  }

  option(available: boolean, values = NO_VALUES): void {
    this.#offered.push(available, values);
  }

  /** Shows the options given since the last choice. */
  offer(this: Runner, label: number): StoryEvent {
    const event = choiceEvent(this, this.#point(label), this.#offered);
    this.frame.at = label;
    this.values = this.#offered;
    this.chosen = -1;
    this.#offered = [];
    return event;
  }

  /** Shows a command, a wait or the end. */
  emit(this: Runner, label: number, values = NO_VALUES): StoryEvent | undefined {
    const event = eventAt(this, this.#point(label), values);
    this.frame.at = label;
    this.values = values;
    return event ?? undefined;
  }

  /** Leaves this node and all that detoured to it. */
  jump(title: unknown, site?: Site): undefined {
    this.#unwind(this.program.node(title, site));
  }

  stop(): undefined {
    this.#unwind(this.program.end);
  }

  /** Leaves only this node: a detour that led here still returns. */
  replace(title: unknown, site?: Site): undefined {
    this.#exit(startOf(this.program.node(title, site)));
  }

  detour(label: number, title: unknown, site?: Site): undefined {
    const target = this.program.node(title, site);
    if (this.callers.length >= DEEPEST_DETOUR) fail(`Detours nest deeper than the limit of ${DEEPEST_DETOUR}.`, site);
    this.frame.at = label;
    this.callers.push(this.frame);
    this.frame = startOf(target);
  }

  leave(): undefined {
    this.#exit(this.callers.pop() ?? startOf(this.program.end));
  }

  get locals(): Variables {
    this.frame.locals ??= {};
    return this.frame.locals;
  }

  remembered(feature: 'visits' | 'marks' | 'generators' | 'timers'): Memory {
    this.memory[feature] ??= new Map();
    return this.memory[feature];
  }

  #point(label: number): Point {
    // The compiler writes a point for every label that it passes.
    return this.frame.node.points[label] as Point;
  }

  #unwind(target: Node): void {
    while (this.callers.length > 0) this.leave();
    this.#exit(startOf(target));
  }

  /** A visit counts on leaving. */
  #exit(next: Frame): void {
    const { title, header } = this.frame.node;
    const visits = this.remembered('visits');
    if (!header.untracked) visits.set(title, Number(visits.get(title) ?? 0) + 1);
    this.frame = next;
  }
}
