import { fail, type Site } from '../errors.ts';
import type { Runner } from './runner.ts';

/** `left` is 0 once it has run out; it is kept so that it can be reset. */
type Timer = [left: number, duration: number, node: string];

/** Sums of frame times such as 0.1 miss their exact total by less than this. */
const ROUNDING = 1e-9;

function timerOf(entry: unknown): Timer | undefined {
  return Array.isArray(entry) ? [Number(entry[0]), Number(entry[1]), String(entry[2])] : undefined;
}

export function startTimer(run: Runner, site: Site, name: string, seconds: number, node?: unknown): void {
  if (!(seconds >= 0)) fail(`A timer needs 0 seconds or more, not ${seconds}.`, site);
  const title = node === undefined ? '' : run.program.node(node, site).title;
  run.remembered('timers').set(name, [Math.max(seconds, Number.MIN_VALUE), seconds, title]);
}

export function resetTimer(run: Runner, site: Site, name: string): void {
  const timer = timerOf(run.remembered('timers').get(name));
  if (timer) startTimer(run, site, name, timer[1], timer[2] || undefined);
}

export function cancelTimer(run: Runner, _site: Site, name: string): void {
  run.remembered('timers').delete(name);
}

export function getTimer(run: Runner, name: string): number | null {
  const [left = 0, duration = 0] = timerOf(run.memory.timers?.get(name)) ?? [];
  return left > 0 ? Math.min(left, duration) : null;
}

export function tickTimers(run: Runner, seconds: number): void {
  const timers = run.remembered('timers');
  const ended: [left: number, name: string, node: string][] = [];
  for (const [name, entry] of timers) {
    const [left = 0, duration, node = ''] = timerOf(entry) ?? [];
    if (left === 0) continue;
    const hasEnded = left - seconds < ROUNDING;
    timers.set(name, [hasEnded ? 0 : left - seconds, duration, node]);
    if (hasEnded && node && run.program.find(node)) ended.push([left, name, node]);
  }
  // Ties go by name, since a save does not keep the order in which timers were started.
  ended.sort((a, b) => a[0] - b[0] || (a[1] < b[1] ? -1 : 1));
  if (ended.length > 0) run.due = [...run.due, ...ended.map(([, , node]) => node)];
}
