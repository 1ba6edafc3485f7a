// What follows from the calls of a program: generators, recursion, and uses before a declaration has run.
import { isEarly, isTask, type Program, type Routine } from './symbols.ts';

export function followCalls(program: Program): void {
  const callers = new Map<Routine, Routine[]>(program.routines.map((routine) => [routine, []]));
  const callees = new Map(program.routines.map((routine) => [routine, calledBy(routine)]));
  for (const [caller, called] of callees) for (const callee of called) callers.get(callee)?.push(caller);

  const yielding = new Set(program.routines.filter(({ yields }) => yields));
  for (const routine of yielding) {
    routine.yields = true;
    for (const caller of callers.get(routine) ?? []) yielding.add(caller);
  }
  const leadsToCircle = withoutEnds(callees, callers);
  for (const routine of withoutEnds(callers, callees)) routine.isRecursive = leadsToCircle.has(routine);

  for (const routine of program.routines) noteEarliestCalls(routine);
  for (const { uses } of program.routines) {
    for (const use of uses) {
      if (!isEarly(use)) continue;
      use.variable.isHoisted = true;
      program.early.add(use.node);
    }
  }
}

/** Starting a task is no call: it has its own stack, and its `yield` returns to the starter. */
const calledBy = ({ calls }: Routine) =>
  [...new Set(calls.map(({ callee }) => callee))].filter((callee) => !isTask(callee));

/** The routines from which the edges lead on for ever. */
function withoutEnds(edges: Map<Routine, Routine[]>, reverse: Map<Routine, Routine[]>): Set<Routine> {
  const left = new Map([...edges].map(([routine, targets]) => [routine, targets.length]));
  const ends = [...left.keys()].filter((routine) => left.get(routine) === 0);
  for (const end of ends) {
    left.delete(end);
    for (const source of reverse.get(end) ?? []) {
      left.set(source, (left.get(source) ?? 0) - 1);
      if (left.get(source) === 0) ends.push(source);
    }
  }
  return new Set(left.keys());
}

function isInside(routine: Routine, outer: Routine): boolean {
  let around = routine.parent?.routine;
  while (around && around !== outer) around = around.parent?.routine;
  return around === outer;
}

/** Only the routines inside `owner` can see its variables. */
function noteEarliestCalls(owner: Routine): void {
  for (const { callee, moment } of owner.calls) {
    const pending = [callee];
    for (const routine of pending) {
      if (routine.earliest.has(owner) || !isInside(routine, owner)) continue;
      routine.earliest.set(owner, moment);
      for (const call of routine.calls) pending.push(call.callee);
    }
  }
}
