// What passes between the preview's three parts: build/ compiles, play/ runs the story, and page/ draws. It is all
// plain data, so that a host can put a socket, a worker or a webview between any two.
import type { Input } from '../../runtime/player/types.ts';
import type { Span, Text } from '../../runtime/story/types.ts';
import type { Box } from '../graph/drawing.ts';
import type { Diagnostic } from '../source/diagnostics.ts';

/** Lines count from 1. */
export interface Place {
  path: string;
  line: number;
}

/** A condition as it is written, and the variables in it, each by its name and its spelling. */
export interface Condition {
  text: string;
  reads: [name: string, written: string][];
}

/** What can make an option unavailable. */
export interface Gate {
  once: boolean;
  condition: Condition | undefined;
  /** The node that is all that the option leads to. */
  target: string | undefined;
}

export interface NodeOutline {
  key: string;
  /** The line of each step, by label. That of label 0 is the title's. */
  lines: number[];
  gates: Record<number, Gate>;
  condition: Condition | undefined;
}

export interface BuiltFile {
  path: string;
  text: string;
  code: string;
  nodes: NodeOutline[];
}

export interface BuiltStory<File = BuiltFile> {
  /** The module is `head`, the code of each file, and `tail`. */
  head: string;
  files: File[];
  tail: string;
  /** Modules by locale. */
  translations: [locale: string, code: string][];
  /** The functions that the story expects of the game, each with the type that it gives. */
  functions: [name: string, returns: string][];
  /** The names of the cases, for each variable that holds an enum. */
  enums: [variable: string, cases: [name: string, value: string | number][]][];
  /** The specifiers of the JavaScript that the story imports. */
  imports: string[];
  /** CommonJS that exports `modules`, by specifier, and `functions`. What it lacks is asked of the writer. */
  script?: string | undefined;
}

/** With an error, there is no story. */
export interface Build<File = BuiltFile> {
  diagnostics: Diagnostic[];
  /** A fault that has no place in a story's file. */
  failure?: string | undefined;
  story?: BuiltStory<File> | undefined;
}

export type Point = [x: number, y: number];

export interface ChartNode {
  label: string;
  /** The title to play from, if it has one. */
  title: string | undefined;
  shape: Box['shape'];
  isUnreached: boolean;
  centre: Point;
  width: number;
}

export interface Chart {
  nodes: ChartNode[];
  /** `from` and `to` are indexes of nodes. */
  arrows: { from: number; to: number; points: Point[]; isDashed: boolean }[];
}

export const NODE_HEIGHT = 32;

export interface Row extends Text {
  kind: 'line' | 'answer' | 'command' | 'call';
  place: Place | undefined;
  /** An edit has removed it, or has changed it in a way that only playing it again can show. */
  isStale: boolean;
}

export interface Offer extends Text {
  place: Place | undefined;
  /** Why it is unavailable; empty if it is available. */
  reason: string;
}

export interface Variable {
  name: string;
  /** As the writer would type it. */
  value: string;
  /** All that it can be, for a boolean or an enum. */
  choices: string[];
  isComputed: boolean;
}

/** A call to a function that nothing supplies. */
export interface Question {
  call: string;
  returns: string;
  /** The answer that it had last. */
  last: string;
}

/** Where the story stands. */
export interface Scene {
  rows: Row[];
  options: Offer[];
  input: Input | null;
  question: Question | undefined;
  status: 'reading' | 'waiting' | 'asking' | 'failed' | 'ended';
  error: { message: string; place: Place | undefined } | undefined;
  /** What the last edit or action could not do. */
  notices: string[];
  canGoBack: boolean;
  variables: Variable[];
  /** The answers that are given every time. */
  standing: [call: string, answer: string][];
  node: string | null;
  visited: string[];
  titles: string[];
  language: string;
  languages: string[];
  seed: number;
  isSeedFixed: boolean;
}

export type Action =
  | { type: 'advance' | 'skip' | 'back' | 'restart' }
  | { type: 'choose'; index: number }
  | { type: 'follow'; link: Span }
  | { type: 'input'; text: string }
  | { type: 'answer'; text: string; isStanding: boolean }
  | { type: 'forget'; call: string }
  | { type: 'goto'; node: string }
  | { type: 'set'; name: string; text: string }
  | { type: 'seed'; seed: number | null }
  | { type: 'language'; language: string };

/** All that the page needs of the place where it is shown. */
export interface Host {
  act(action: Action): void;
  /** Shows a place in the source. */
  reveal(place: Place): void;
}

/** What a host passes from the compiler. In a build, null stands for a file that is the same as in the last story. */
export type Update = { build: Build<BuiltFile | null> } | { chart: Chart };
