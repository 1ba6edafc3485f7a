// The calls that can pause: `wait`, and those through a function pointer.
import { fail, type Site } from '../../errors.ts';
import { step } from '../../script/limits.ts';
import type { ScriptRun } from '../../script/run.ts';
import { toInt } from './conversions.ts';
import type { Whole } from './integers.ts';

export function* waitFrames(run: ScriptRun, count: Whole, site: Site): Generator<undefined, void> {
  for (let left = Number(count); left > 0; left--) {
    step(run, site);
    yield;
  }
}

interface Target {
  /** Undefined for a function of the game's, or a variadic one. */
  arity: number | undefined;
  call(...args: unknown[]): Generator<unknown, unknown>;
}

interface Pointers {
  /** By where the target is defined, so that two pointers to one function are equal. */
  handles: Map<string, bigint>;
  targets: Map<Whole, Target>;
}

const pointers = new WeakMap<ScriptRun, Pointers>();

/** The engine's mark, in the top bits. No handle is given out twice, so one script cannot mistake another's. */
let lastHandle = 0x6a53n << 48n;

/** `__funcptr`. A pointer is an int, as in the engine. */
export function pointerTo(run: ScriptRun, key: string, arity: Target['arity'], call: Target['call']): Whole {
  const known = pointers.get(run) ?? { handles: new Map(), targets: new Map() };
  pointers.set(run, known);
  const handle = known.handles.get(key) ?? ++lastHandle;
  known.handles.set(key, handle);
  known.targets.set(handle, { arity, call });
  return handle;
}

export function invokePointer(run: ScriptRun, site: Site, pointer: unknown, ...args: unknown[]): Generator<unknown> {
  const { arity, call } =
    pointers.get(run)?.targets.get(toInt(pointer)) ?? fail('This is no function pointer of this script.', site);
  if (arity !== undefined && arity !== args.length)
    fail(`The number of arguments is ${args.length}, but the function takes ${arity}.`, site);
  run.site = site;
  step(run, site);
  return call(...args);
}
