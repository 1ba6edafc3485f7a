// Finds what each name means. As in the engine, a declaration holds for its whole block, also above its line.
import { type Expression, literal, type Name, operation } from '../../expression/tree.ts';
import type { Diagnostics } from '../../source/diagnostics.ts';
import { LIMITS, tooDeep } from '../../source/limits.ts';
import { placeOf, type Source, type Span } from '../../source/source.ts';
import type { Includes } from './includes.ts';
import { arityOf, References } from './references.ts';
import type { Rules } from './rules.ts';
import { type Block, blockOf, lookUp, newRoutine, type Program, type Routine, type Variable } from './symbols.ts';
import type { Declared, Each, Range, RoutineDefinition, Statement, While } from './tree.ts';

export interface Surroundings {
  rules: Rules;
  diagnostics: Diagnostics;
  includes: Includes;
  /** The files that are already included. */
  seen: Set<Source>;
  /** Whether the file may be meant for inclusion, so that its includer declares some of its names. */
  mayBeFragment: boolean;
  /** Whether to resolve an included file's unused routines too, as an editor must. */
  reachesAll?: boolean;
}

export const resolve = (body: Statement[], surroundings: Surroundings): Program => new Resolver(surroundings).run(body);

class Resolver extends References {
  readonly #around: Surroundings;
  /** After a `return` at the top level, events still run, but later declarations may not have. */
  #mainMayHaveEnded = false;

  constructor(surroundings: Surroundings) {
    super(surroundings.rules, surroundings.diagnostics);
    this.#around = surroundings;
  }

  run(body: Statement[]): Program {
    const { main, routines, blocks } = this.program;
    this.#block(body, undefined, main, []);
    // The list grows as routines are reached.
    for (const routine of routines) {
      const { definition, parent, params, result } = routine;
      if (definition) this.#block(definition.body, parent, routine, result ? [result, ...params] : params);
    }
    if (this.rules.sharesTurns) for (const block of blocks.values()) if (block.isInLoop) shareWithTasks(block);
    return this.program;
  }

  #block(body: Statement[], parent: Block | undefined, routine: Routine, given: Variable[], isLoop = false): void {
    const { includes, seen } = this.#around;
    const depth = (parent?.depth ?? 0) + 1;
    const hasIncludes = body.some(({ kind }) => kind === 'include');
    const statements = hasIncludes ? includes.expand(body, seen) : body;
    routine.includes ||= hasIncludes;
    if (depth > 2 * LIMITS.nesting && statements[0]) throw tooDeep(statements[0].at, 'Blocks');
    const symbols: Block['symbols'] = new Map();
    for (const variable of given) {
      const earlier = this.rules.isStrict && symbols.get(variable.name.name);
      if (earlier) this.#duplicate(variable.name, earlier);
      symbols.set(variable.name.name, variable);
    }
    const isInLoop = isLoop || (parent?.routine === routine && parent.isInLoop);
    const block = { parent, routine, depth, isInLoop, symbols, statements };
    this.program.blocks.set(body, block);
    for (const statement of statements) {
      if (statement.kind === 'routine') this.#define(statement, block);
      else if (statement.kind === 'let') this.#declare(statement.name, block);
    }
    for (const statement of statements) {
      if (statement.kind !== 'range' || !statement.declares || lookUp(block, statement.counter.name)) continue;
      this.#declare({ ...statement.counter }, block);
    }
    for (const statement of statements) this.#statement(statement, block);
  }

  #define(definition: RoutineDefinition, block: Block): void {
    const { name, params } = definition;
    const routine = newRoutine(definition, block);
    const first = block.symbols.get(name.name);
    if (!first) block.symbols.set(name.name, routine);
    else {
      const mayOverload = this.rules.overloads && first.kind === 'routine';
      const rival = mayOverload ? [first, ...first.overloads].find((other) => clashes(other, routine)) : first;
      if (rival) {
        this.#duplicate(name, rival);
        return;
      }
      if (mayOverload) first.overloads.push(routine);
      routine.label = `${name.name}$${params.length}`;
    }
    block.routine.inner.push(routine);
    this.program.meanings.set(name, routine);
  }

  /** In ph3 a variable may be declared again; it stays the same variable. */
  #declare(declared: Declared, block: Block): void {
    const earlier = block.symbols.get(declared.name);
    if (earlier && (earlier.kind === 'routine' || this.rules.isStrict)) {
      this.#duplicate(declared, earlier);
      return;
    }
    const variable = earlier ?? this.variable(declared, block.routine, false);
    if (earlier) variable.isHoisted = variable.isUsed = true;
    block.symbols.set(declared.name, variable);
    this.program.meanings.set(declared, variable);
  }

  #duplicate(again: Name, earlier: Variable | Routine): void {
    const first = earlier.kind === 'variable' ? earlier.name : (earlier.definition?.name ?? again);
    const message = `"${again.name}" is already declared in this block, at ${placeOf(first)}.`;
    this.diagnostics.report('duplicate-name', again, message, 'Rename one of the two.');
  }

  #read(node: Expression | undefined, block: Block): void {
    if (node) this.expression(node, block);
  }

  #statement(statement: Statement, block: Block): void {
    const { routine } = block;
    switch (statement.kind) {
      case 'let': {
        this.#read(statement.value, block);
        const variable = this.program.meanings.get(statement.name);
        if (variable?.kind !== 'variable' || !statement.value) return;
        variable.firstValues.push(statement.value);
        if (!this.#mainMayHaveEnded || block.parent) variable.ready = Math.min(variable.ready, ++this.moment);
        return;
      }
      case 'assign':
        for (const index of statement.indices) this.expression(index, block);
        this.expression(statement.value, block);
        this.assignment(statement, block, this.#around.mayBeFragment);
        return;
      case 'call':
        this.expression(statement.call, block, true);
        return;
      case 'local':
        this.#block(statement.body, block, routine, []);
        return;
      case 'if':
        for (const { test, body } of statement.branches) {
          this.expression(test, block);
          this.#block(body, block, routine, []);
        }
        if (statement.otherwise) this.#block(statement.otherwise, block, routine, []);
        return;
      case 'loop':
      case 'while':
        this.#read(statement.kind === 'loop' ? statement.times : statement.test, block);
        this.#block(statement.body, block, routine, [], true);
        if (statement.kind === 'while') this.#updates(statement, block);
        return;
      case 'range':
        this.#range(statement, block);
        return;
      case 'each':
        this.#each(statement, block);
        return;
      case 'return':
        this.#read(statement.value, block);
        this.#leave(statement.at, statement.value, routine);
        return;
      case 'break':
      case 'continue':
        if (!block.isInLoop) this.#outsideLoop(statement.kind, statement.at, routine);
        return;
      case 'yield':
        routine.yields = true;
        return;
      case 'routine':
        this.#definition(statement, block);
        return;
      case 'script':
        this.#misplaced(statement.at, 'A script block cannot stand inside another block.', 'Move it to the top level.');
        return;
    }
  }

  /** Those of a `for` see the variables of its body, which JavaScript then has to declare further out. */
  #updates({ updates, body }: While, block: Block): void {
    if (updates.length === 0) return;
    const inner = [...blockOf(body, this.program).symbols].filter(([, { kind }]) => kind === 'variable');
    const around = { ...block, parent: block, symbols: new Map(inner) };
    const { uses } = block.routine;
    const before = uses.length;
    for (const update of updates) this.#statement(update, around);
    for (const { variable } of uses.slice(before))
      if (around.symbols.get(variable.name.name) === variable) variable.home = 'routine';
  }

  #counter(declared: Declared, value: Expression | null, { routine }: Block): Variable {
    const counter = this.variable(declared, routine, true);
    counter.firstValues.push(value);
    this.program.meanings.set(declared, counter);
    return counter;
  }

  #range({ at, counter, ascends, low, high, body }: Range, block: Block): void {
    this.expression(low, block);
    this.expression(high, block);
    const turns = operation(at, this.rules.counter, at, ascends ? [low, high] : [high, low]);
    this.#block(body, block, block.routine, [this.#counter(counter, turns, block)], true);
  }

  #each({ index, element, array, isLive, body }: Each, block: Block): void {
    this.expression(array, block);
    const source = this.program.meanings.get(array);
    if (isLive && source?.kind === 'variable') source.isFollowed = true;
    const counters = index ? [this.#counter(index, literal(index, 0, 'int'), block)] : [];
    this.#block(body, block, block.routine, [...counters, this.#counter(element, null, block)], true);
  }

  #misplaced(at: Span, message: string, hint: string): void {
    this.diagnostics.report('misplaced-statement', at, message, hint);
  }

  #outsideLoop(word: string, at: Span, routine: Routine): void {
    if (this.rules.isStrict) this.#misplaced(at, `This "${word}" is in no loop.`, 'Write "return".');
    else {
      const message = 'This "break" is in no loop, so it acts as "return".';
      this.diagnostics.report('misplaced-statement', at, message, 'Write "return".', 'warning');
    }
    this.#leave(at, undefined, routine);
  }

  #definition({ at, role, name: defined }: RoutineDefinition, block: Block): void {
    if (role === 'event' && block.parent)
      this.#misplaced(at, 'An event cannot stand inside another block.', 'Move it out, or check the braces above it.');
    const routine = this.program.meanings.get(defined);
    const isOwn = at.source.path === this.#around.includes.entry.path;
    if (routine?.kind === 'routine' && (role === 'event' || isOwn || this.#around.reachesAll)) this.reach(routine);
  }

  #leave(at: Span, value: Expression | undefined, routine: Routine): void {
    const { role, resultType } = routine.definition ?? {};
    if (!role) this.#mainMayHaveEnded = true;
    if (!value) routine.hasBareReturn = true;
    else if (resultType === 'void')
      this.#misplaced(at, 'A function<void> cannot return a value.', 'Write "return;", or give it another type.');
    else if (role === 'function' || role === 'event') routine.result?.laterValues.push(value);
    else this.#misplaced(at, 'Only a function can return a value.', 'Write "return;", or make this a function.');
  }
}

const isPlain = ({ definition }: Routine) => definition?.role === 'sub' || definition?.role === 'event';

/** Only functions and tasks can be overloaded. `a` is the earlier. */
const clashes = (a: Routine, b: Routine) => isPlain(a) || arityOf(a) === arityOf(b);

/** A task that starts in one turn of a loop sees what later turns put in that loop's variables. */
function shareWithTasks({ symbols }: Block): void {
  for (const symbol of symbols.values()) if (symbol.kind === 'variable' && symbol.isCaptured) symbol.home = 'routine';
}
