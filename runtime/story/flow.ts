// A run's place, and the methods that compiled nodes call. Generated code knows it as `run`; a game has a `Runner`.
import type { Site } from '../errors.ts';
import type { Declaration, Variables } from './definition.ts';
import { eventOf } from './events.ts';
import type { Features } from './features.ts';
import type { Attempt, Notice } from './pending.ts';
import { END, type Node, type Program } from './program.ts';
import { type Narrator, NONE, START, type Step } from './steps.ts';
import type { Loss, NodePhase, Resumed, RunOptions, StoryEvent } from './types.ts';
import type { World } from './world.ts';

/** A place in a node. Step `at` is done, or is being shown, and the run goes on from label `at + 1`. */
export interface Frame {
  node: Node;
  at: number;
  /** What was substituted into step `at`, while its event is the one to show. */
  values: unknown[] | undefined;
  /** The dice as they were before the latest statement, so that playing it again rolls the same. */
  random: number;
  locals?: Variables | undefined;
  /** The last line shown when a link led away from this frame's event. */
  said?: Said | undefined;
}

/** A line that has been shown. */
export type Said = Pick<Frame, 'node' | 'at'> & { values: unknown[] };

/** Only `frame` is ever changed; the rest is replaced. */
export interface Place {
  frame: Frame;
  /** The frames that detours will return to, the outermost first. */
  callers: Frame[];
  said: Said | undefined;
  /** The answer to the latest choice: an index, or null if it was passed. */
  chosen: number | null | undefined;
}

/** Thrown to leave a node's function between two statements, when the game has called `goto`. */
export const REDIRECTED = Symbol('redirected');

export const startOf = (node: Node): Frame => ({ node, at: 0, values: undefined, random: 0 });

export const stepOf = ({ node, at }: Pick<Frame, 'node' | 'at'>): Step => (at > 0 && node.steps[at]) || START;

/** What the game calls a node: one in a group has the group's title. */
export const titleOf = ({ header, title }: Node): string => header.group ?? title;

export class Flow implements Place, Narrator {
  program: Program & Features<Flow>;
  readonly options: RunOptions;
  readonly world: World;
  locale: string;
  language: string;
  translate: Narrator['translate'];

  frame = startOf(END);
  callers: Frame[] = NONE;
  said: Said | undefined = undefined;
  chosen: Place['chosen'] = undefined;
  /** The latest event. */
  current: StoryEvent | null = null;
  /** The same, if a watcher's error has kept it from the game. */
  undelivered: StoryEvent | undefined = undefined;
  resumed: Resumed | null = null;
  losses: Loss[] = [];

  /** `calling` lasts while the game's own code runs for the story, or its promise is awaited. */
  phase: 'idle' | 'playing' | 'calling' = 'idle';
  /** Whether the game has called `nextAsync`, and not `next`. */
  canWait = false;
  attempt: Attempt | undefined = undefined;
  /** Where a `goto` from inside a statement leads when that statement ends. */
  redirect: Node | undefined = undefined;
  /** For `onNode`, which is called between statements. */
  notices: Notice[] = [];
  /** The variables that still lack their first values, the next one last. */
  undeclared: Declaration[] = NONE;
  /** The values of the event that the node has just reached. */
  shown: unknown[] = NONE;
  offered: unknown[] = [];

  constructor(program: Flow['program'], options: RunOptions, world: World) {
    this.program = program;
    this.options = options;
    this.world = world;
    this.locale = options.locale ?? program.languages[0];
    this.language = this.locale;
  }

  get random(): number {
    return this.world.random;
  }

  set random(state: number) {
    this.world.random = state;
  }

  /** The event at which the run stands; none between two events. */
  get showing(): StoryEvent | null {
    return this.frame.values ? this.current : null;
  }

  get(name: string): unknown {
    const { vars } = this.world;
    return this.program.computed[name]?.(this, vars) ?? vars[name] ?? null;
  }

  /** The statement at `label` starts. All before it are done, and will not be played again whatever happens next. */
  begin(label: number): void {
    const { frame } = this;
    if (frame.at === label - 1) return;
    frame.at = label - 1;
    frame.random = this.world.random;
    this.endStatement();
    if (this.redirect) throw REDIRECTED;
  }

  endStatement(): void {
    this.attempt?.catchUp?.();
    this.attempt = undefined;
  }

  /** A node returns a label to stand at it, and calls this first if the event there has values. */
  show(label: number, values: unknown[]): number {
    this.shown = values;
    return label;
  }

  option(available: boolean, values: unknown[] = NONE): void {
    this.offered.push(available, values);
  }

  /** Shows the options given since the last choice. */
  offer(label: number): number {
    this.shown = this.offered;
    this.offered = [];
    this.chosen = undefined;
    return label;
  }

  /** Leaves this node and all that detoured to it. The empty title ends the story. */
  jump(title: unknown, site?: Site): undefined {
    const target = this.program.node(title, site);
    while (this.callers[0]) this.leave();
    this.countVisit();
    this.enter(target);
  }

  /** Returns from a detour, or else ends the story. */
  leave(): undefined {
    this.countVisit();
    this.frame = { ...(this.callers.at(-1) ?? startOf(END)) };
    this.callers = this.callers.slice(0, -1);
    if (this.frame.values || this.frame.said) this.said = this.frame.said;
    this.frame.said &&= undefined;
    this.chosen = undefined;
    this.endStatement();
  }

  /** A visit counts on leaving. One that does not count still leaves an entry, by which a save knows the node. */
  countVisit(node = this.frame.node, counts = !node.header.untracked): void {
    const { visits } = this.world;
    if (node !== END) this.world.write(visits, node.title, (visits.get(node.title) ?? 0) + (counts ? 1 : 0));
    this.announce(node, 'leave');
  }

  enter(node: Node): undefined {
    this.frame = startOf(node);
    this.endStatement();
    this.announce(node, 'enter');
  }

  /** Starts a node afresh. Those that are left do not count as visited. */
  goto(target: Node): void {
    for (const { node } of [...this.callers, this.frame].reverse()) this.countVisit(node, false);
    this.callers = NONE;
    this.said = undefined;
    this.redirect = undefined;
    this.enter(target);
  }

  /** A group is announced, and the node picked from it is not. */
  announce({ title, header }: Node, phase: NodePhase): void {
    if (this.options.onNode && title && !header.group) this.notices.push({ title, phase });
  }

  /** Moves to a place that has been kept, and drops whatever was under way. */
  standAt({ frame, callers, said, chosen }: Place): void {
    Object.assign(this, { frame, callers, said, chosen, attempt: undefined, notices: [] });
    this.refresh();
  }

  /** Builds `current` anew from the place. */
  refresh(): void {
    const { frame } = this;
    this.current = frame.values ? eventOf(this, stepOf(frame), frame.values) : null;
  }
}
