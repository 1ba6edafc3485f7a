// The user functions from files of their own that were compiled into a module.
import { fail, type Site } from '../errors.ts';
import type { ScriptRun } from '../script/run.ts';
import { Udf } from './calls.ts';
import { find } from './spelling.ts';

/** The top level of a file, which sets the run's events. */
type Start = (run: ScriptRun) => unknown;

interface Library {
  files: Map<string, Start>;
  /** A file is one value however often it is named, so that the game can find a handler again to remove it. */
  loaded: Map<Start, Udf>;
}

const libraries = /* @__PURE__ */ new WeakMap<ScriptRun, Library>();

/** A path or a script's name, in the form under which it is looked up. */
export const fileKey = (text: string): string => text.toLowerCase().replace(/[\\/]+/g, '/');

function libraryOf(run: ScriptRun): Library {
  const library = libraries.get(run) ?? { files: new Map(), loaded: new Map() };
  libraries.set(run, library);
  return library;
}

export function addFunctionFiles(run: ScriptRun, files: Record<string, Start>): void {
  for (const [key, start] of Object.entries(files)) libraryOf(run).files.set(key, start);
}

/** The file runs in its caller's run, so that the two share arrays, dice and limits. */
function functionOf(run: ScriptRun, start: Start, site: Site): Udf {
  const { loaded } = libraryOf(run);
  const known = loaded.get(start);
  if (known) return known;
  const { events } = run;
  let body: unknown;
  try {
    start(run);
    body = find(run.events, 'Function');
  } finally {
    run.events = events;
  }
  if (!isBody(body)) fail('The script has no "Function" block.', site);
  const made = new Udf(run, body, site);
  loaded.set(start, made);
  return made;
}

const isBody = (value: unknown): value is Udf['body'] => typeof value === 'function';

/** Undefined unless the module holds a file of this path or name. */
export function compiledFunction(run: ScriptRun, text: string, site: Site): Udf | undefined {
  const start = libraryOf(run).files.get(fileKey(text));
  return start && functionOf(run, start, site);
}
