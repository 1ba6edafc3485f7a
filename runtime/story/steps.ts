// A node's script, laid out flat. A step's index is its label: the `case` in the node's function at which it starts.

import { contentName, lineIds, lineTag } from './names.ts';
import type { Details, Line, Printer, Template } from './text.ts';
import type { StoryEvent } from './types.ts';

export type StepKind =
  | StoryEvent['type']
  /** Label 0, before the first statement. */
  | 'start'
  /** Changes the state or the game without an event: a `set`, a `call`, a timer. */
  | 'effect'
  /** A run stands here while something else happens: a detour, a `save`, a node group's pick. */
  | 'pause'
  /** Leaves the node for good: a jump, a link, a `stop`. */
  | 'move'
  /** A fork, or a choice, is followed by its branches, each with its own steps, and then by a join. */
  | 'fork'
  | 'branch'
  | 'join';

export const MOVES = ['jump', 'replace', 'link', 'leave', 'stop'] as const;

/** All have one small shape: playing is mostly waiting for memory. */
export interface Step {
  kind: StepKind;
  /** What it does or tests, as written. */
  code: string;
  /** Undefined for a line that is two strings and nothing more. */
  details: Details | undefined;
  speaker: Template | null;
  /** For a move or a detour, the node that it leads to. */
  text: Template;
  id: string;
  /** For a choice, its branches. */
  options: Step[];
  show: Show | undefined;
}

/** As much of a run as an event needs. */
export interface Narrator extends Printer {
  /** Set while a translation is shown. */
  translate: ((step: Step) => Step | undefined) | undefined;
}

export type Show = (run: Narrator, step: Step, values: unknown[]) => StoryEvent;

/** One way through a fork: an option, a line of a group, or the part of an `<<if>>` that belongs to one condition. */
export interface Branch {
  option: Line | undefined;
  /** Its condition as written, such as `if gold > 3`, `once` or `else`. */
  condition: string;
  body: Entry[];
}

/** A statement of a node, as script.ts makes them. A string is an effect without an event, such as `set gold = 1`. */
export type Entry = Line | string | Step | { fork: Step; branches: Branch[] };

/** Stands for every empty array that is never changed. */
export const NONE: never[] = [];

export const step = (kind: StepKind, code = '', text: Template = '', show?: Show, details?: Details): Step => ({
  kind,
  code,
  details,
  speaker: null,
  text,
  id: '',
  options: NONE,
  show,
});

export const START = step('start');
const JOIN = step('join');

/** Makes the steps of a node's lines and options, and numbers the equal ones in the order of the calls. */
export function lineMaker(title: string): (kind: StepKind, line: Line, code?: string) => Step {
  const idOf = lineIds(title);
  // Reading by index needs no iterator, which is slow in code that runs once.
  return (kind, { 0: speaker, 1: text, 2: details }, code = details?.calls ?? '') => ({
    kind,
    code,
    details,
    speaker,
    text,
    id: idOf(contentName(speaker, text), lineTag(details?.tags)),
    options: NONE,
    show: undefined,
  });
}

export function layOut(title: string, body: Entry[]): Step[] {
  const steps = [START];
  const said = lineMaker(title);
  const add = (entry: Entry) => {
    if (Array.isArray(entry)) steps.push(said('line', entry));
    else if (typeof entry === 'string') steps.push(step('effect', entry));
    else if ('kind' in entry) steps.push(entry);
    else {
      const { fork, branches } = entry;
      fork.options = branches.map(({ option, condition }) =>
        option ? said('branch', option, condition) : step('branch', condition),
      );
      steps.push(fork);
      fork.options.forEach((opener, index) => {
        steps.push(opener);
        branches[index]?.body.forEach(add);
      });
      steps.push(JOIN);
    }
  };
  body.forEach(add);
  return steps;
}

/** A text with the source of each value in that value's place. */
export const asWritten = (template: Template | null, { details }: Step): string =>
  [template ?? '']
    .flat()
    .map((part) => (typeof part === 'number' ? `$(${details?.uses?.[part]})` : part))
    .join('');
