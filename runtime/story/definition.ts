// What the compiler writes into a story's module, and the runtime reads.
import type { Site } from '../errors.ts';
import type { Point } from './points.ts';
import type { Program } from './program.ts';
import type { Runner } from './runner.ts';
import type { SaveData } from './save.ts';
import type { Span, StoryEvent } from './types.ts';

/** Story variables by name; one that has never been set is undefined. */
export type Variables = Record<string, unknown>;

export type Formula = (run: Runner, vars: Variables) => unknown;

/** A compiled node. It runs from label `at`, and gives the label of its next event, or undefined if it has moved on. */
export type Play = (run: Runner, vars: Variables, at: number) => number | undefined;

/** Fixed text, the index of a substituted value, or text chosen by the values. */
export type Part = string | number | ((values: unknown[], run: Runner) => string);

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
  markup?: ((run: Runner, text: Template, values: unknown[]) => Span[]) | undefined;
  /** The source of each substituted value, so that a save can tell whether its values still fit. */
  uses?: string[] | undefined;
}

/** A line has `details` unless it is two strings. */
export type Line = [speaker: Template | null, text: Template, details?: Details];

export type Show = (run: Runner, point: Point, values: unknown[]) => StoryEvent;

/** Anything but a line at which a run can stand; events.ts makes them. */
export interface Stop extends Details {
  type: StoryEvent['type'] | 'pause';
  text?: Template;
  options?: Line[];
  show?: Show;
}

/** A label with no event: 1 opens a block, -1 closes one, 0 is neither. Blocks with equal lines also have names. */
export type Gap = -1 | 0 | 1 | `1:${string}`;

export interface Header {
  site: Site;
  /** Visits are not counted. */
  untracked?: boolean;
  /** The title of the node group that this node is in. */
  group?: string;
  /** Whether links, options or a node group may lead here. */
  condition?: Formula;
  /** The names of each thing in the node that is counted, such as a `<<once>>`; see marks.ts. */
  marks?: string;
  /** A hash of the conditions on its options. When it differs, a saved choice is offered afresh. */
  tests?: string;
  /** For a node group, its nodes. */
  members?: [title: string, complexity: number, once: boolean][];
  /** For `getNode`. */
  info?: Properties;
}

/** What stands at each of a node's labels. Label 0 is before its first statement. */
export type Script = [Header, ...(Line | Stop | Gap)[]];

export interface FileDefinition {
  nodes?: Record<string, Play>;
  /** Functions, so that loading a story does not build the text of nodes that are never played. */
  scripts?: Record<string, () => Script>;
  /** First values, in the order in which they are worked out. */
  declared?: [name: string, first: Formula][];
  computed?: Record<string, Formula>;
  stored?: Record<string, unknown>;
}

export type GeneratorDefinition =
  | { type: 'dice'; count: number; sides: number; modifier: number }
  | { type: 'shuffle'; min: number; max: number }
  | { type: 'strings' | 'numbers'; mode: 'random' | 'sequential' | 'shuffle'; values: unknown[] };

export interface Timers {
  tick(run: Runner, seconds: number): boolean;
  /** Whether a timer has run out whose node comes next. */
  isDue(run: Runner): boolean;
  interrupt(run: Runner): void;
}

export interface Translations {
  load(language: string): Promise<void>;
  /** Whether it has been loaded. */
  has(language: string): boolean;
  speak(run: Runner, language: string): void;
}

/** The optional parts are there only in a story that uses them, so that no other bundles their code. */
export interface StoryDefinition {
  name: string;
  start: string;
  /** Its own language, then its translations. */
  languages: [string, ...string[]];
  /** Every variable, so that they share one object shape; with its type's empty value where it has a type. */
  variables: Variables;
  files: FileDefinition[];
  /** How the dialect prints a value. */
  print?(value: unknown): string;
  /** Why a variable cannot take a value, if it cannot. */
  refuses?(program: Program, name: string, value: unknown): string | undefined;
  /** Renames the frames of a save whose places are now in other nodes. */
  followMoves?(program: Program, frames: SaveData['frames']): void;
  /** Titles by id. */
  ids?: Record<string, string>;
  tables?: Record<string, () => object[]>;
  generators?: Record<string, GeneratorDefinition>;
  timers?: Timers;
  translations?: Translations;
}
