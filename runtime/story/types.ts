// What a game sees of a story. A story's declaration file fills in `StoryTypes`.
import type { ContextOptions, GameFunction } from '../context.ts';

export interface StoryTypes {
  node: string;
  variables: object;
  /** Smart variables: they can be read, but not set. */
  computed: object;
  command: string;
  functions: object;
  /** The names of the nodes' headers. */
  header?: string;
  /** The events of its commands, as a union by name, if the game has declared them. */
  commandEvent?: CommandEvent;
}

/** The types of a story of which nothing is known. */
export interface AnyStory extends StoryTypes {
  variables: Record<string, unknown>;
  computed: Record<never, never>;
  /** `object` admits one whose type is an interface. */
  functions: Partial<Record<string, GameFunction>> | object;
}

/** A stretch of a line's text. `start` and `end` suit `text.slice`. */
export interface Span {
  name: string;
  start: number;
  end: number;
  properties: Record<string, unknown>;
}

export interface Text {
  speaker: string | null;
  text: string;
  markup: Span[];
  tags: string[];
  id: string;
  /** Only on a `#shadow:` line: the id of its source, whose recording it shares. */
  sourceId?: string;
}

export interface LineEvent extends Text {
  type: 'line';
}

export interface Option extends Text {
  available: boolean;
}

export interface ChoiceEvent {
  type: 'choice';
  options: Option[];
}

export interface CommandEvent<Name extends string = string, Values extends unknown[] = unknown[]> {
  type: 'command';
  name: Name;
  /** The words of `text` after the name. */
  args: string[];
  /** One for each argument as it is written. A lone substitution keeps its type, and `2` and `true` are not text. */
  values: Values;
  text: string;
}

export type StoryEvent<Command extends string = string, Sent = CommandEvent<Command>> =
  LineEvent | ChoiceEvent | Sent | { type: 'wait'; seconds: number } | { type: 'end' };

/** The events of a story with these types. */
export type EventOf<T extends StoryTypes> = StoryEvent<T['command'], CommandEventOf<T>>;

// Testing `T` itself would keep a story's own types from being assignable to the general ones.
export type CommandEventOf<T extends StoryTypes> = T['commandEvent'] extends CommandEvent
  ? T['commandEvent'] & { name: T['command'] }
  : CommandEvent<T['command']>;

/** A line of a line group, or a node of a node group, whose conditions hold. */
export interface Candidate {
  id: string;
  /** How many conditions it has. */
  complexity: number;
  /** How often it has been picked. */
  views: number;
}

/** A function gives one of the candidates or its index, or null for none. `random` draws on the run's seeded dice. */
export type Saliency =
  | 'first'
  | 'best'
  | 'best-least-recent'
  | 'random-best-least-recent'
  | ((candidates: Candidate[], random: () => number) => Candidate | number | null | undefined);

/** The part of the Web Storage interface that slots use. */
export interface SlotStorage {
  readonly length: number;
  key(index: number): string | null;
  getItem(key: string): string | null;
  setItem(key: string, value: string): void;
  removeItem(key: string): void;
}

/** The game may have more functions than the story calls today. */
type Functions<T extends StoryTypes> = Given<T['functions']> | Given<MayWait<T['functions']>>;
type Given<Needed> = Needed | (Needed & Record<string, unknown>);

/** For `nextAsync`. */
type MayWait<Needed> = {
  [Name in keyof Needed]: NonNullable<Needed[Name]> extends (...args: infer Args) => infer Result
    ? (...args: Args) => Result | PromiseLike<Result>
    : Needed[Name];
};

export type NodePhase = 'enter' | 'leave';

/** A method's type, since a function's would keep a story with known titles from being assignable to `Story`. */
type NodeListener<Title> = { listen(title: Title, phase: NodePhase): void }['listen'];

/** A title, the `id` header of a node, or the `id` of a candidate. */
type NodeName<T extends StoryTypes> = T['node'] | number | `${T['node']}.${string}`;

export interface RunOptions<T extends StoryTypes = AnyStory> extends ContextOptions {
  /** Where `start` starts. */
  node?: NodeName<T> | undefined;
  /** Where `resume` goes on if the saved node no longer exists. */
  fallback?: T['node'] | undefined;
  /** First values for `start`; they win over declarations. */
  variables?: Partial<T['variables']> | undefined;
  functions?: Functions<T> | undefined;
  saliency?: Saliency | undefined;
  /** How many lines and choices `back` can undo; none by default. */
  history?: number | undefined;
  storage?: SlotStorage | undefined;
  /** Called between statements, when the story enters or leaves a node. */
  onNode?: NodeListener<T['node']> | undefined;
  /** Plays at a second place in that run's world, and with its options unless others are given. */
  alongside?: Run<T> | undefined;
}

/** A story that calls the game's functions cannot start without them. */
export type OptionsArgument<T extends StoryTypes, Options = RunOptions<T>> =
  Record<never, never> extends T['functions']
    ? [options?: Options]
    : [options: Options & ({ functions: Functions<T> } | { alongside: Run<T> })];

/** Plain JSON; docs/saves.md describes the rest of it. */
export interface Save {
  format: 'spinneret';
  version: number;
  story: string;
}

/** Where a resumed run stands: at the saved line, near it, at its node's start, or in the `fallback` node. */
export type Resumed = 'same' | 'nearest' | 'start' | 'fallback';

/** Something in a save that an edit to the story has left without a home. */
export interface Loss {
  /**
   * `skipped`: an effect now stands before the saved place, and will not happen. `repeated`: one that has happened may
   * happen again. `removed`: one that has happened is no longer there. `changed`: it has other conditions or
   * another order, so it might have gone otherwise. The others name what is gone.
   */
  kind: 'skipped' | 'repeated' | 'removed' | 'changed' | 'node' | 'variable' | 'value' | 'once' | 'timer' | 'generator';
  /** The node, variable, timer or generator, or the effect as it is written. For an effect whose text is not known, its node. */
  name: string;
  message: string;
}

/** A variable's name and its value, for each variable, so that testing the name narrows the value. */
type Change<Variables> = { [Name in keyof Variables]: [name: Name, value: Variables[Name]] }[keyof Variables];

export type Watcher<Variables = Record<string, unknown>> = (
  ...change: {
    [Name in keyof Variables]: [name: Name, value: Variables[Name], previous: Variables[Name]];
  }[keyof Variables]
) => void;

type Readable<T extends StoryTypes> = T['variables'] & T['computed'];

export interface Run<T extends StoryTypes = AnyStory> {
  /** The event being shown; null before the first `next` and after `goto`. */
  readonly current: EventOf<T> | null;
  /** The title of the node being played; null after the end. */
  readonly node: T['node'] | null;
  /** Null unless this run came from a save. */
  readonly resumed: Resumed | null;
  /** What the last save to be loaded has lost to edits of the story. */
  readonly losses: readonly Loss[];
  /** At a choice, the last line before it; otherwise null. */
  readonly question: LineEvent | null;
  readonly language: string;
  readonly canGoBack: boolean;
  /** The game's own JSON: saved, and rewound by `back`. */
  data: unknown;
  /** The same for a UI library, such as the player. It is never copied, so replace it and do not change it. */
  ui: unknown;
  /** Seconds until a timer that leads to a node runs out; infinity if none is running. */
  readonly timeLeft: number;
  next(): EventOf<T>;
  /** As `next`, but the game's functions may give promises, and chapters are fetched. */
  nextAsync(): Promise<EventOf<T>>;
  /** Null passes the choice: the story goes on after it. */
  choose(index: number | null): void;
  /** Starts a node, by title or id, keeping the variables. */
  goto(node: NodeName<T>): void;
  /** Goes to the node of a `link` span. A detour returns to the line or choice that it left. */
  follow(link: Span, how?: 'jump' | 'detour'): void;
  /** How often a node has been entered and left. */
  visits(node: NodeName<T>): number;
  /** Whether its condition holds, or its group has a candidate. Changes nothing. */
  canEnter(node: NodeName<T>): boolean;
  /** The nodes of a group whose conditions hold. Any other node is its own candidate. Changes nothing. */
  candidates(node: NodeName<T>): (Candidate & { id: T['node'] | `${T['node']}.${string}` })[];
  get<Name extends keyof Readable<T> & string>(name: Name | `$${Name}`): Readable<T>[Name];
  set<Name extends keyof T['variables'] & string>(name: Name | `$${Name}`, value: T['variables'][Name]): void;
  /** Reports each variable that a call to this run has changed, when that call ends. Gives a function that stops it. */
  watch(watcher: Watcher<T['variables']>): () => void;
  // TypeScript does not let a watcher leave out parameters that are a union of tuples.
  watch(watcher: (...change: Change<T['variables']>) => void): () => void;
  watch(watcher: (name: keyof T['variables']) => void): () => void;
  /** Advances the timers. True if one has run out whose node comes next. */
  tick(seconds: number): boolean;
  /** Returns to the previous line or choice, and gives it; null if the history has none. */
  back(): EventOf<T> | null;
  save(): Save;
  /** Like `resume`, but in this run. If the save is refused, the run stays as it was. */
  restore(saved: unknown): void;
  /** As `restore`, after fetching the chapters that the save needs. */
  restoreAsync(saved: unknown): Promise<void>;
  /** Fetches the chapters that are likely to come next. Never rejects: `nextAsync` tries again. */
  prefetch(): Promise<void>;
  /** Loads the language if need be, and shows `current` in it. */
  setLanguage(language: string): Promise<void>;
}

type Headers<T extends StoryTypes> = { title: string } & {
  [Name in T['header'] extends string ? T['header'] : string]?: string;
};

export interface Story<T extends StoryTypes = AnyStory> {
  readonly name: string;
  readonly titles: T['node'][];
  /** The story's own language, then its translations. */
  readonly languages: string[];
  start(...options: OptionsArgument<T>): Run<T>;
  resume(saved: unknown, ...options: OptionsArgument<T>): Run<T>;
  /** As `resume`, after fetching the chapters that the save needs, and the translation for `locale`. */
  resumeAsync(saved: unknown, ...options: OptionsArgument<T>): Promise<Run<T>>;
  /** Fetches the chapters of these nodes, or else all. */
  loadChapters(nodes?: (T['node'] | number)[]): Promise<void>;
  /** A node's headers as they are written. */
  headers(node: NodeName<T>): Headers<T>;
  /** Fetches a translation, so that `start` and `resume` can take it as `locale`. */
  loadLanguage(language: string): Promise<void>;
}

declare const storedExpression: unique symbol;

/** A `:( )` value. The game can hold one and hand it back. */
export interface StoredExpression {
  readonly [storedExpression]: true;
}
