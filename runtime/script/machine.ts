import type { ContextOptions } from '../context.ts';
import { fail, type Site } from '../errors.ts';
import { enter } from './limits.ts';
import type { ScriptRun } from './run.ts';

export interface LoadOptions<Functions = object, Block extends string = string> {
  /** The game's functions and constants. One with the name of a built-in wins over it. */
  functions?: Functions | undefined;
  /** The same seed gives the same random numbers. */
  seed?: number | undefined;
  /** Which `script_*` block to load; by default, the first. */
  block?: Block | undefined;
  /** Milliseconds that one call may run before it is taken for endless: 1000 by default, or `Infinity`. */
  timeLimit?: number | undefined;
}

/** A loaded script, with variables of its own. */
export interface Machine<Event extends string = string> {
  readonly events: readonly Event[];
  /** Runs an event and gives its result. An event that the script does not have does nothing. */
  fire(event: Event, ...args: unknown[]): unknown;
  has(event: string): event is Event;
}

/** The default export of a script's module. */
export interface Script<Event extends string = string, Functions = object, Block extends string = string> {
  /** The names that the script expects of the game. */
  readonly functions: readonly string[];
  readonly blocks: readonly Block[];
  /** The first value of each header. */
  readonly headers: Readonly<Record<string, string>>;
  /** Every header, in order. */
  readonly headerLines: readonly (readonly [name: string, value: string])[];
  /** Runs the top level. */
  load(options?: LoadOptions<Functions, Block>): Machine<Event>;
}

/** What the compiler writes. */
export interface Definition<Run> {
  site: Site;
  functions: string[];
  headers?: [name: string, value: string][];
  blocks: [name: string, start: (run: Run) => unknown][];
}

/** What differs between the dialects' machines. */
export interface Engine<Run> {
  createRun(options: ContextOptions): Run;
  /** Runs the top level or an event to its end. */
  perform(run: Run, routine: unknown, args: unknown[]): unknown;
}

export function scriptOf<Run extends ScriptRun>(engine: Engine<Run>, definition: Definition<Run>): Script {
  const { site, functions, headers = [], blocks } = definition;
  const names = blocks.map(([name]) => name);
  return {
    functions,
    blocks: names,
    // A later entry replaces the value but not the position, so the second half restores the first values.
    headers: Object.fromEntries([...headers, ...[...headers].reverse()]),
    headerLines: headers,
    load(options = {}) {
      const [, start] =
        blocks.find(([name]) => name === (options.block ?? name)) ??
        fail(`There is no block "${options.block}". The script has: ${names.join(', ')}.`, site);
      const run = engine.createRun(options);
      enter(run, site, () => engine.perform(run, start, [run]));
      return machineOf(engine, run, site);
    },
  };
}

function machineOf<Run extends ScriptRun>(engine: Engine<Run>, run: Run, site: Site): Machine {
  const { find, toGame, fromGame } = run.boundary;
  return {
    events: Object.keys(run.events),
    has: (event): event is string => find(run.events, event) !== undefined,
    fire(event, ...args) {
      const routine = find(run.events, event);
      if (routine === undefined) return undefined;
      return enter(run, site, () => {
        const values = args.map((arg) => fromGame(arg));
        return toGame(engine.perform(run, routine, values));
      });
    },
  };
}
