// The engine keeps its threads in a ring. A new one goes just before the thread that started it and runs at once, so
// its first `yield` returns to its parent. A `yield` in an event goes once round the ring.
import type { ContextOptions } from '../context.ts';
import type { Site } from '../errors.ts';
import { descend, LimitError, MOST_TASKS } from '../script/limits.ts';
import { type Definition, type Script, scriptOf } from '../script/machine.ts';
import { createRun, type ScriptRun } from '../script/run.ts';
import { BOUNDARY } from './values.ts';

type Steps = Iterator<unknown, unknown>;

class Task {
  readonly steps: Steps;
  /** An event that is fired from inside a task passes that task by. */
  isRunning = false;
  next: Task = this;
  previous: Task = this;

  constructor(steps: Steps) {
    this.steps = steps;
  }
}

export interface TaskRun extends ScriptRun {
  /** A value that generated code keeps for a moment, within one expression. */
  held: unknown;
  main: Task;
  current: Task;
  tasks: number;
}

export function createTaskRun(options: ContextOptions, boundary = BOUNDARY): TaskRun {
  const main = new Task([].values());
  return Object.assign(createRun(boundary, options), { held: undefined, main, current: main, tasks: 0 });
}

export function startTask(run: TaskRun, steps: Steps, site: Site): void {
  if (run.tasks >= MOST_TASKS) throw new LimitError(`More tasks are running than the limit of ${MOST_TASKS}.`, site);
  descend(run, ++run.depth, site);
  const parent = run.current;
  const task = new Task(steps);
  task.next = parent;
  task.previous = parent.previous;
  parent.previous.next = task;
  parent.previous = task;
  run.tasks++;
  resume(run, task);
  run.current = parent;
  run.depth--;
}

/** Runs a task to its next `yield`. One that ends or fails leaves the ring. */
function resume(run: TaskRun, task: Task): void {
  if (task.isRunning) return;
  task.isRunning = true;
  run.current = task;
  try {
    if (task.steps.next().done) leave(run, task);
    else task.isRunning = false;
  } catch (error) {
    leave(run, task);
    throw error;
  }
}

function leave(run: TaskRun, { previous, next }: Task): void {
  previous.next = next;
  next.previous = previous;
  run.tasks--;
}

const isSteps = (value: unknown): value is Steps =>
  typeof value === 'object' && value !== null && Reflect.get(value, Symbol.toStringTag) === 'Generator';

export function perform(run: TaskRun, routine: unknown, args: unknown[]): unknown {
  const { main, current } = run;
  try {
    run.current = main;
    const result: unknown = typeof routine === 'function' ? routine(...args) : undefined;
    if (!isSteps(result)) return result;
    for (;;) {
      const { done, value } = result.next();
      if (done) return value;
      for (let task = main.next; task !== main; task = task.next) resume(run, task);
      run.current = main;
    }
  } finally {
    run.current = current;
  }
}

// Bound, not wrapped in a function: webpack 5.114's minifier loses the argument when it inlines such a wrapper.
export const defineScript: (definition: Definition<TaskRun>) => Script = /* @__PURE__ */ (scriptOf<TaskRun>).bind(
  null,
  { createRun: createTaskRun, perform },
);
