import { fail, type Site } from '../errors.ts';
import type { Timers } from './definition.ts';
import type { Runner } from './runner.ts';

/** `left` is 0 once it has run out; it is kept so that it can be reset. */
type Timer = [name: string, left: number, duration: number, node: string];

/** Sums of frame times such as 0.1 miss their exact total by less than this. */
const ROUNDING = 1e-9;

const listed = (entry: unknown) => (Array.isArray(entry) ? entry : []);
const timersOf = (run: Runner): Timer[] =>
  listed(run.memory.timers)
    .filter(Array.isArray)
    .map(([name, left, duration, node]) => [name, left, duration, node]);
const timerNamed = (run: Runner, name: string) => timersOf(run).find(([other]) => other === name);

/** The nodes of timers that have run out, in that order. */
const dueNodes = (run: Runner): string[] => listed(run.memory.due);

export function cancelTimer(run: Runner, _site: Site, name: string): void {
  run.memory.timers = timersOf(run).filter(([other]) => other !== name);
}

export function startTimer(run: Runner, site: Site, name: string, seconds: number, node?: unknown): void {
  if (!(seconds >= 0)) fail(`A timer needs 0 seconds or more, not ${seconds}.`, site);
  const title = node === undefined ? '' : run.program.node(node, site).title;
  cancelTimer(run, site, name);
  run.memory.timers = [...timersOf(run), [name, Math.max(seconds, Number.MIN_VALUE), seconds, title]];
}

export function resetTimer(run: Runner, site: Site, name: string): void {
  const timer = timerNamed(run, name);
  if (timer) startTimer(run, site, name, timer[2], timer[3] || undefined);
}

export function getTimer(run: Runner, name: string): number | null {
  const [, left = 0, duration = 0] = timerNamed(run, name) ?? [];
  return left > 0 ? Math.min(left, duration) : null;
}

/** Until the first timer that leads to a node runs out; infinity if none is running. */
export const secondsToTimeout = (run: Runner): number =>
  Math.min(...timersOf(run).map(([, left, , node]) => (node && left > 0 ? left : Infinity)));

export const timers: Timers = {
  isDue: (run) => run.memory.due !== undefined && dueNodes(run).length > 0,

  interrupt(run) {
    const [first, ...later] = dueNodes(run);
    run.memory.due = later.length > 0 ? later : undefined;
    run.jump(first);
  },

  tick(run, seconds) {
    if (!(seconds >= 0)) fail('tick() takes a number of seconds, 0 or more.');
    const before = timersOf(run);
    const leftAfter = (left: number) => (left - seconds < ROUNDING ? 0 : left - seconds);
    run.memory.timers = before.map(([name, left, ...rest]) => [name, leftAfter(left), ...rest]);
    const ended = before
      .filter(([, left, , node]) => node && left > 0 && leftAfter(left) === 0)
      .sort((a, b) => a[1] - b[1]);
    if (ended.length > 0) run.memory.due = [...dueNodes(run), ...ended.map(([, , , node]) => node)];
    return timers.isDue(run);
  },
};
