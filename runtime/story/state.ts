import type { Variables } from './definition.ts';
import type { Node } from './program.ts';

/** A place in a node. The run goes on from label `at + 1`. */
export interface Frame {
  node: Node;
  at: number;
  locals: Variables | undefined;
}

/** What a feature remembers of each node, generator or timer. An entry is replaced, never changed. */
export type Memory = Map<string, unknown>;

/** All that a run is. Values are immutable, so a copy shares them. */
export interface State {
  vars: Variables;
  frame: Frame;
  /** The frames that detours will return to. */
  callers: Frame[];
  /** What was substituted into the event being shown. */
  values: unknown[];
  /** The option picked from the choice being shown, or -1. */
  chosen: number;
  random: number;
  /** Nodes that timers have made due. */
  due: string[];
  memory: Record<string, Memory>;
}

/** Without a prototype, so that any name is an ordinary one. Unlike `Object.create(null)`, this keeps a fast shape. */
export const copyVariables = (variables: Variables): Variables => Object.setPrototypeOf({ ...variables }, null);

export const mapFields = <T, U>(fields: Record<string, T>, change: (value: T) => U): Record<string, U> =>
  Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, change(value)]));

const copyFrame = (frame: Frame): Frame => ({ ...frame, locals: frame.locals && { ...frame.locals } });

export function copyState({ vars, frame, callers, values, chosen, random, due, memory }: State): State {
  return {
    vars: copyVariables(vars),
    frame: copyFrame(frame),
    callers: callers.map(copyFrame),
    values,
    chosen,
    random,
    due,
    memory: mapFields(memory, (entries) => new Map(entries)),
  };
}
