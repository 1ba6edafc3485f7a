// Finds what each name means. As in the engine, a declaration holds for its whole block, also above its line.
import type { Dialect } from '../../expression/dialect.ts';
import { childrenOf, type Expression, literal, type Name, name } from '../../expression/tree.ts';
import type { Diagnostics } from '../../source/diagnostics.ts';
import { LIMITS, tooDeep } from '../../source/limits.ts';
import { placeOf, type Source, type Span } from '../../source/source.ts';
import { nearest, suggest } from '../../source/spelling.ts';
import { counted } from '../../source/words.ts';
import type { Includes } from './includes.ts';
import {
  type Block,
  lookUp,
  newRoutine,
  newVariable,
  type Program,
  type Routine,
  type Variable,
  variablesIn,
} from './symbols.ts';
import type { Assignment, RoutineDefinition, Statement } from './tree.ts';

export interface Surroundings {
  dialect: Dialect;
  diagnostics: Diagnostics;
  includes: Includes;
  /** The files that are already included. */
  seen: Set<Source>;
  /** Whether the file may be meant for inclusion, so that its includer declares some of its names. */
  mayBeFragment: boolean;
}

export const resolve = (body: Statement[], surroundings: Surroundings): Program => new Resolver(surroundings).run(body);

class Resolver {
  readonly #around: Surroundings;
  readonly #program: Program;
  #moment = 0;
  /** After a `return` at the top level, events still run, but later declarations may not have. */
  #mainMayHaveEnded = false;

  constructor(surroundings: Surroundings) {
    this.#around = surroundings;
    const main = newRoutine(undefined, undefined);
    this.#program = { main, routines: [main], variables: [], blocks: new Map(), meanings: new Map(), uses: new Map() };
  }

  run(body: Statement[]): Program {
    const { main, routines } = this.#program;
    this.#block(body, undefined, main, []);
    // The list grows as routines are reached.
    for (const routine of routines) {
      const { definition, parent, params, result } = routine;
      if (definition) this.#block(definition.body, parent, routine, result ? [result, ...params] : params);
    }
    return this.#program;
  }

  #variable(named: Name, owner: Routine, isGiven: boolean): Variable {
    const variable = newVariable(named, owner, isGiven);
    this.#program.variables.push(variable);
    return variable;
  }

  #reach(routine: Routine): void {
    const { definition, parent } = routine;
    if (routine.isReached || !definition) return;
    routine.isReached = true;
    this.#program.routines.push(routine);
    routine.params = definition.params.map((param) => this.#variable(param, routine, true));
    const isEvent = definition.role === 'event';
    if (isEvent) for (const param of routine.params) param.firstValues.push(null);
    if (definition.role === 'function' || (isEvent && !lookUp(parent, 'result'))) {
      routine.result = routine.params.findLast((param) => param.name.name === 'result');
      routine.result ??= this.#variable(name(definition.name, 'result'), routine, false);
      routine.result.isHoisted = true;
    }
  }

  #block(body: Statement[], parent: Block | undefined, routine: Routine, given: Variable[], isLoop = false): void {
    const { includes, seen } = this.#around;
    const depth = (parent?.depth ?? 0) + 1;
    const statements = includes.expand(body, seen);
    if (depth > 2 * LIMITS.nesting && statements[0]) throw tooDeep(statements[0].at, 'Blocks');
    const symbols: Block['symbols'] = new Map(given.map((variable) => [variable.name.name, variable]));
    const isInLoop = isLoop || (parent?.routine === routine && parent.isInLoop);
    const block = { parent, routine, depth, isInLoop, symbols, statements };
    this.#program.blocks.set(body, block);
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
    const earlier = block.symbols.get(definition.name.name);
    if (earlier) {
      this.#duplicate(definition.name, earlier);
      return;
    }
    const routine = newRoutine(definition, block);
    block.symbols.set(definition.name.name, routine);
    this.#program.meanings.set(definition.name, routine);
  }

  /** A variable may be declared again; it stays the same variable. */
  #declare(declared: Name, block: Block): void {
    const earlier = block.symbols.get(declared.name);
    if (earlier?.kind === 'routine') {
      this.#duplicate(declared, earlier);
      return;
    }
    const variable = earlier ?? this.#variable(declared, block.routine, false);
    if (earlier) variable.isHoisted = variable.isUsed = true;
    block.symbols.set(declared.name, variable);
    this.#program.meanings.set(declared, variable);
  }

  #duplicate(again: Name, earlier: Variable | Routine): void {
    const first = earlier.kind === 'variable' ? earlier.name : (earlier.definition?.name ?? again);
    const message = `"${again.name}" is already declared in this block, at ${placeOf(first)}.`;
    this.#around.diagnostics.report('duplicate-name', again, message, 'Rename one of the two.');
  }

  #statement(statement: Statement, block: Block): void {
    const { routine } = block;
    const read = (node: Expression | undefined) => node && this.#expression(node, block);
    const inner = (body: Statement[], isLoop = false) => this.#block(body, block, routine, [], isLoop);
    switch (statement.kind) {
      case 'let': {
        read(statement.value);
        const variable = this.#program.meanings.get(statement.name);
        if (variable?.kind !== 'variable' || !statement.value) return;
        variable.firstValues.push(statement.value);
        if (!this.#mainMayHaveEnded || block.parent) variable.ready = Math.min(variable.ready, ++this.#moment);
        return;
      }
      case 'assign':
        read(statement.index);
        read(statement.value);
        this.#assignment(statement, block);
        return;
      case 'call':
        this.#expression(statement.call, block, true);
        return;
      case 'local':
        inner(statement.body);
        return;
      case 'if':
        for (const { test, body } of statement.branches) {
          read(test);
          inner(body);
        }
        if (statement.otherwise) inner(statement.otherwise);
        return;
      case 'loop':
      case 'while':
        read(statement.kind === 'loop' ? statement.times : statement.test);
        inner(statement.body, true);
        return;
      case 'range': {
        read(statement.low);
        read(statement.high);
        const counter = this.#variable(statement.counter, routine, true);
        counter.firstValues.push(literal(statement.counter, 0));
        this.#program.meanings.set(statement.counter, counter);
        this.#block(statement.body, block, routine, [counter], true);
        return;
      }
      case 'return':
        read(statement.value);
        this.#leave(statement.at, statement.value, routine);
        return;
      case 'break':
        if (block.isInLoop) return;
        this.#around.diagnostics.report(
          'misplaced-statement',
          statement.at,
          'This "break" is in no loop, so it acts as "return".',
          'Write "return".',
          'warning',
        );
        this.#leave(statement.at, undefined, routine);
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

  #misplaced(at: Span, message: string, hint: string): void {
    this.#around.diagnostics.report('misplaced-statement', at, message, hint);
  }

  #definition({ at, role, name: defined }: RoutineDefinition, block: Block): void {
    if (role === 'event' && block.parent)
      this.#misplaced(at, 'An event cannot stand inside another block.', 'Move it out, or check the braces above it.');
    const routine = this.#program.meanings.get(defined);
    const isOwn = at.source.path === this.#around.includes.entry.path;
    if (routine?.kind === 'routine' && (role === 'event' || isOwn)) this.#reach(routine);
  }

  #leave(at: Span, value: Expression | undefined, routine: Routine): void {
    const role = routine.definition?.role;
    if (!role) this.#mainMayHaveEnded = true;
    if (!value) routine.hasBareReturn = true;
    else if (role === 'function' || role === 'event') routine.result?.laterValues.push(value);
    else this.#misplaced(at, 'Only a function can return a value.', 'Write "return;", or make this a function.');
  }

  #assignment({ name: target, index, value }: Assignment, block: Block): void {
    const { diagnostics, mayBeFragment } = this.#around;
    const variable = lookUp(block, target.name);
    if (variable?.kind === 'variable') {
      this.#use(target, variable, block);
      if (index) variable.hasElementsAssigned = true;
      else variable.laterValues.push(value);
    } else if (variable) {
      const message = `"${target.name}" is a ${variable.definition?.role}, not a variable.`;
      diagnostics.report('bad-assignment', target, message, 'Assign to a variable.');
    } else {
      const advice = `Declare it with "let"${mayBeFragment ? ', unless the file that includes this one does' : ''}.`;
      const hint = suggest(target.name, variablesIn(block), advice);
      const message = `There is no variable "${target.name}".`;
      diagnostics.report('unknown-variable', target, message, hint, mayBeFragment ? 'warning' : 'error');
    }
  }

  #use(node: Expression, variable: Variable, { routine }: Block): void {
    variable.isUsed = true;
    this.#program.meanings.set(node, variable);
    this.#program.uses.set(node, { variable, routine, moment: ++this.#moment });
  }

  #expression(node: Expression, block: Block, isStatement = false): void {
    const args = childrenOf(node);
    for (const child of args) this.#expression(child, block);
    if (node.kind !== 'name' && node.kind !== 'call') return;
    const { diagnostics } = this.#around;
    const found = lookUp(block, node.name);
    if (!found) {
      if (node.kind === 'name') this.#checkSpelling(node, block);
      return;
    }
    if (found.kind === 'variable') {
      if (node.kind === 'call') {
        const message = `"${node.name}" is a variable, and cannot be called.`;
        diagnostics.report('type-mismatch', node, message, 'Assign to it, or call a function.');
      }
      this.#use(node, found, block);
      return;
    }
    this.#program.meanings.set(node, found);
    this.#reach(found);
    block.routine.calls.push({ callee: found, moment: ++this.#moment });
    const role = found.definition?.role;
    if (role !== 'function' && !isStatement)
      diagnostics.report(
        'type-mismatch',
        node,
        `"${node.name}" is no function, and gives no value.`,
        'Call it in a statement of its own.',
      );
    const { params } = found;
    if (args.length !== params.length) {
      const message = `"${node.name}" takes ${counted(params.length, 'argument')}, not ${args.length}.`;
      diagnostics.report(
        'argument-count',
        node,
        message,
        `Write ${node.name}(${params.map((param) => param.name.name).join(', ')}).`,
      );
    }
    for (const [position, arg] of args.entries()) params[position]?.firstValues.push(arg);
  }

  /** An unknown name is the game's. But the engines' names start with a capital, so this one may be a slip. */
  #checkSpelling(node: Name, block: Block): void {
    const { dialect, diagnostics } = this.#around;
    if (!/^[a-z]/.test(node.name) || dialect.builtins.has(node.name)) return;
    const near = node.name.length > 3 ? nearest(node.name, variablesIn(block), 1) : undefined;
    if (near === undefined) return;
    const message = `"${node.name}" is not declared, so it is taken for the game's.`;
    diagnostics.report('undeclared-function', node, message, `Did you mean "${near}"?`);
  }
}
