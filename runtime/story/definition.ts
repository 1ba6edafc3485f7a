// What the compiler writes into a story's module, and the runtime reads.
import type { Site } from '../errors.ts';
import type { Attempt, Flow } from './flow.ts';
import type { Node, Program } from './program.ts';
import type { Edition } from './saves/edition.ts';
import type { SaveData, SavedAnswer } from './saves/format.ts';
import type { followSplits } from './saves/splits.ts';
import type { followTag } from './saves/tags.ts';
import type { Step } from './steps.ts';
import type { Candidate, Span, StoryEvent } from './types.ts';

/** Story variables by name; one that has never been set is undefined. */
export type Variables = Record<string, unknown>;

export type Formula = (run: Flow, vars: Variables) => unknown;

export type Declaration = [name: string, first: Formula];

/** A compiled node. It runs from label `at`, and gives the label of its next event, or undefined if it has moved on. */
export type Play = (run: Flow, vars: Variables, at: number) => number | undefined;

/** Fixed text, the index of a substituted value, or text chosen by the values. */
export type Part = string | number | ((values: unknown[], run: Flow) => string);

export type Template = string | Part[];

type Properties = Record<string, unknown>;

/** `start` and `end` count characters in a fixed text, and parts otherwise. */
export type Markup = [
  name: string,
  start: number,
  end: number,
  properties?: Properties | ((values: unknown[]) => Properties),
];

export interface Details {
  tags?: string[] | undefined;
  markup?: ((run: Flow, text: Template, values: unknown[]) => Span[]) | undefined;
  /** The source of each substituted value, so that a save can tell whether its values still fit. */
  uses?: string[] | undefined;
  /** The calls to the game among those values, which make the line an effect. */
  calls?: string | undefined;
  /** For a `#shadow:` line, the id of its source. */
  shadows?: string | undefined;
}

/** A line has `details` unless it is two strings. */
export type Line = [speaker: Template | null, text: Template, details?: Details];

export type Show = (run: Flow, step: Step, values: unknown[]) => StoryEvent;

/** One way through a fork: an option, a line of a group, or the part of an `<<if>>` that belongs to one condition. */
export interface Branch {
  option: Line | undefined;
  /** Its condition as written, such as `if gold > 3`, `once` or `else`. */
  condition: string;
  body: Entry[];
}

/** A statement of a node, as script.ts makes them. A string is an effect without an event, such as `set gold = 1`. */
export type Entry = Line | string | Step | { fork: Step; branches: Branch[] };

export interface Header {
  site: Site;
  /** The headers as written, but for the title. */
  headers?: Record<string, string>;
  /** Visits are not counted. */
  untracked?: boolean;
  /** The title of the node group that this node is in. */
  group?: string;
  /** Whether links, options or a node group may lead here. */
  condition?: Formula;
  /** For a node group, its nodes. */
  members?: [title: string, complexity: number, once: boolean][];
  /** In a coarse module: a hash of the conditions on the node's options, and the names of what is counted in it. */
  tests?: string;
  marks?: string;
  /** For `getNode`. */
  info?: Properties;
}

export interface Script extends Header {
  body: Entry[];
}

export interface FileDefinition<NodeScript = Script> {
  nodes?: Record<string, Play>;
  /** Functions, so that loading a story does not build the text of nodes that are never played. */
  scripts?: Record<string, () => NodeScript>;
  /** First values, in the order in which they are worked out. */
  declared?: Declaration[];
  computed?: Record<string, Formula>;
  stored?: Record<string, unknown>;
}

export type GeneratorDefinition =
  | { type: 'dice'; count: number; sides: number; modifier: number }
  | { type: 'shuffle'; min: number; max: number }
  | { type: 'strings' | 'numbers'; mode: 'random' | 'sequential' | 'shuffle'; values: unknown[] };

/** A part of the world that takes work to carry across an edit. It keeps its data in the save's `memory`. */
export interface Keeper {
  save?(run: Flow, saved: SaveData): void;
  /** `run` is a new one, into which the save is being read. */
  load(run: Flow, saved: SaveData, edition: Edition): void;
  /** Called once that run has found its place. */
  settle?(run: Flow): void;
}

export interface Timers extends Keeper {
  tick(run: Flow, seconds: number): boolean;
  /** Whether a timer has run out whose node comes next. */
  isDue(run: Flow): boolean;
  interrupt(run: Flow): void;
  timeLeft(run: Flow): number;
}

export interface Translations {
  /** The one of `languages` that `tag` is a spelling of, or else `tag`. */
  find(languages: string[], tag: string): string;
  load(language: string): Promise<void>;
  /** Whether it has been loaded. */
  has(language: string): boolean;
  speak(run: Flow, language: string): void;
}

/** The optional parts are there only in a story that uses them, so that no other bundles their code. */
export interface StoryDefinition<NodeScript = Script> {
  name: string;
  start: string;
  /** Its own language, then its translations. */
  languages: [string, ...string[]];
  /** Every variable, so that they share one object shape; with its type's empty value where it has a type. */
  variables: Variables;
  files: FileDefinition<NodeScript>[];
  /** How the dialect prints a value. */
  print?(value: unknown): string;
  /** Why a variable cannot take a value, if it cannot. */
  refuses?(program: Program, name: string, value: unknown): string | undefined;
  /** From `was:` headers and `spinneret-was` comments. */
  renamedNodes?: [was: string, now: string][];
  renamedVariables?: [was: string, now: string][];
  replay?(run: Flow, answers: SavedAnswer[]): Attempt;
  followSplits?: typeof followSplits;
  followTag?: typeof followTag;
  /** The nodes of a group whose conditions hold. */
  candidatesOf?(run: Flow, group: Node): Candidate[];
  /** Titles by id. */
  ids?: Record<string, string>;
  tables?: Record<string, () => object[]>;
  generators?: Record<string, GeneratorDefinition>;
  timers?: Timers;
  keepers?: Keeper[];
  translations?: Translations;
}
