import { type Context, firstRandomState } from '../context.ts';
import { fail, placed, type Site } from '../errors.ts';
import { DEEPEST_DETOUR, LONGEST_LOOP, LONGEST_STEP, MOST_STEPS, UNTIMED_STEPS } from '../limits.ts';
import type { Variables } from './definition.ts';
import { eventAt } from './events.ts';
import { NONE, type Point } from './points.ts';
import { type Node, type Program, plain } from './program.ts';
import type { Runner } from './runner.ts';
import type { RunOptions, StoryEvent } from './types.ts';

/** A place in a node. The run goes on from label `at + 1`. */
export interface Frame {
  node: Node;
  at: number;
  locals?: Variables;
}

/** All that a run is. Whatever these hold is replaced and never changed, but for `vars`, `memory` and `frame`. */
export interface State {
  vars: Variables;
  /** What features remember, under keys such as `visits Gate`. */
  memory: Record<string, unknown>;
  frame: Frame;
  /** The frames that detours will return to, the outermost first. */
  callers: Frame[];
  /** What was substituted into the event being shown. */
  values: unknown[];
  /** The option picked from the choice being shown, or -1. */
  chosen: number;
  random: number;
}

export const startOf = (node: Node): Frame => ({ node, at: 0 });

/** A run's state, and the methods that compiled nodes call to show events and to move between nodes. */
export class Flow implements State, Context {
  program: Program;
  options: RunOptions;
  locale: string;
  /** Set while a translation is shown. */
  translate: ((point: Point) => Point | undefined) | undefined;
  current: StoryEvent | null = null;
  vars: Variables;
  memory: State['memory'] = {};
  frame: Frame;
  callers: Frame[] = NONE;
  values: unknown[] = NONE;
  chosen = -1;
  random: number;
  #offered: unknown[] = [];
  #shown: unknown[] = NONE;

  constructor(program: Program, options: RunOptions) {
    this.program = program;
    this.options = options;
    this.locale = options.locale ?? program.languages[0];
    this.vars = plain(program.variables);
    this.frame = startOf(program.node(''));
    this.random = firstRandomState(options.seed);
  }

  /** Plays until there is an event. After an error the run stands where it last stopped or arrived. */
  advance(this: Runner): StoryEvent {
    try {
      for (let steps = 0, spent = 0, clock = 0; steps < MOST_STEPS && spent < LONGEST_LOOP; steps++) {
        this.#shown = NONE;
        const { node, at } = this.frame;
        const label = node.play(this, this.vars, at + 1);
        const event = label && eventAt(this, this.frame.node.points[label], this.#shown);
        if (event) {
          this.frame.at = label;
          this.values = this.#shown;
          this.current = event;
          return event;
        }
        // Heavy steps would take minutes to count, so a loop is timed too. A pause in a debugger counts for little.
        if (steps > UNTIMED_STEPS) {
          spent += Math.min(Date.now() - clock, LONGEST_STEP);
          clock = Date.now();
        }
      }
      return fail(`The story loops past the limit of ${MOST_STEPS} steps or a second without an event.`);
    } catch (error) {
      this.#offered = [];
      this.refresh();
      throw placed(error, this.frame.node.header.site);
    }
  }

  /** Builds `current` anew from the state. */
  refresh(this: Runner): void {
    this.current = eventAt(this, this.frame.node.points[this.frame.at], this.values) ?? null;
  }

  /** A node returns a label to stand at it, and calls this first if the event there has values. */
  show(label: number, values: unknown[]): number {
    this.#shown = values;
    return label;
  }

  option(available: boolean, values: unknown[] = NONE): void {
    this.#offered.push(available, values);
  }

  /** Shows the options given since the last choice. */
  offer(label: number): number {
    this.#shown = this.#offered;
    this.#offered = [];
    this.chosen = -1;
    return label;
  }

  /** Leaves this node and all that detoured to it. The empty title ends the story. */
  jump(title: unknown, site?: Site): undefined {
    const target = this.program.node(title, site);
    while (this.callers[0]) this.leave();
    this.moveTo(startOf(target));
  }

  leave(): undefined {
    const caller = this.callers.at(-1) ?? startOf(this.program.node(''));
    this.callers = this.callers.slice(0, -1);
    this.moveTo({ ...caller });
  }

  /** A visit counts on leaving. */
  moveTo(next: Frame): undefined {
    const { visits, header } = this.frame.node;
    if (!header.untracked) this.memory[visits] = Number(this.memory[visits] ?? 0) + 1;
    this.frame = next;
  }
}

/** Leaves only this node: a detour that led here still returns. */
export const replace = (run: Flow, title: unknown, site?: Site): undefined =>
  run.moveTo(startOf(run.program.node(title, site)));

export function detour(run: Flow, label: number, title: unknown, site?: Site): undefined {
  const target = run.program.node(title, site);
  if (run.callers.length >= DEEPEST_DETOUR) fail(`Detours nest deeper than the limit of ${DEEPEST_DETOUR}.`, site);
  run.callers = [...run.callers, { ...run.frame, at: label }];
  run.frame = startOf(target);
}

export function setLocal({ frame }: Flow, name: string, value: unknown): void {
  frame.locals = { ...frame.locals, [name]: value };
}
