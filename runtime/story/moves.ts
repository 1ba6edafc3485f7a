// The ways between nodes that not every story has.
import { fail, type Site } from '../errors.ts';
import { DEEPEST_DETOUR } from '../limits.ts';
import type { Flow } from './flow.ts';

/** Leaves only this node: a detour that led here still returns. */
export function replace(run: Flow, title: unknown, site?: Site): undefined {
  const target = run.program.node(title, site);
  run.countVisit();
  run.enter(target);
}

/** Plays another node, and then goes on after `label`. */
export function detour(run: Flow, label: number, title: unknown, site?: Site): undefined {
  const target = run.program.node(title, site);
  if (run.callers.length >= DEEPEST_DETOUR) fail(`Detours nest deeper than the limit of ${DEEPEST_DETOUR}.`, site);
  run.callers = [...run.callers, { ...run.frame, at: label }];
  run.enter(target);
}
