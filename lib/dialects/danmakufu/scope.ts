import * as js from '../../emit/builders.ts';
import { failed } from '../../expression/apply.ts';
import type { Dialect, Value } from '../../expression/dialect.ts';
import { site } from '../../expression/forms.ts';
import { lower, lowerAll } from '../../expression/lower.ts';
import { type Call, call, type Expression, type Name } from '../../expression/tree.ts';
import { type ScriptModule, ScriptScope } from '../../script/scope.ts';
import { RUN } from '../../script/statements.ts';
import { shared } from './sharing.ts';
import { isEarly, isTask, type Program, type Routine, type Variable } from './symbols.ts';

/** The extra parameter of a routine that may call itself. A shared counter would not do: tasks pause at any depth. */
export const DEPTH = '$depth';

/** The scope of a lone expression, in which every name is built in, the game's, or among `vars`. */
export class OuterScope extends ScriptScope {
  readonly #isVariable: (name: string) => boolean;

  constructor(dialect: Dialect, module: ScriptModule, isVariable: (name: string) => boolean) {
    super(dialect, module);
    this.#isVariable = isVariable;
  }

  overrides(_name: string, _node: Call): boolean {
    return false;
  }

  readName(node: Name): Value {
    if (!this.#isVariable(node.name)) return lower(call(node, node.name, []), this);
    return { js: this.readGiven(node), type: 'any', node };
  }

  callFunction(node: Call): Value {
    return this.callGame(node, lowerAll(node.args, this));
  }

  toGame(value: Value): js.Expression {
    return ['number', 'boolean', 'string'].includes(value.type) ? value.js : this.runtime.call('toGame', value.js);
  }
}

export class ProgramScope extends OuterScope {
  readonly program: Program;
  /** The one being lowered. */
  routine: Routine;

  constructor(dialect: Dialect, module: ScriptModule, program: Program) {
    super(dialect, module, () => false);
    this.program = program;
    this.routine = program.main;
  }

  override overrides(_: string, node: Call): boolean {
    return this.program.meanings.has(node);
  }

  override readName(node: Name): Value {
    const meaning = this.program.meanings.get(node);
    if (!meaning) return super.readName(node);
    if (meaning.kind === 'routine') return this.#call(node, meaning, []);
    const value = this.peek(node, meaning);
    return { js: meaning.hasElementsAssigned ? shared(value, this) : value, type: meaning.type ?? 'any', node };
  }

  override callFunction(node: Call): Value {
    const meaning = this.program.meanings.get(node);
    if (!meaning) return super.callFunction(node);
    return meaning.kind === 'routine' ? this.#call(node, meaning, node.args) : failed(node);
  }

  /** A variable's value, for a use that does not keep it. */
  peek(node: Name, variable: Variable): js.Expression {
    const use = this.program.uses.get(node);
    const value = js.id(this.binding(variable.name.name));
    return use && isEarly(use) ? this.runtime.call('assigned', value, js.literal(node.name), site(node)) : value;
  }

  #call(node: Name | Call, callee: Routine, args: Expression[]): Value {
    const values = lowerAll(args, this).map((value) => value.js);
    if (callee.isRecursive)
      values.push(this.routine.isRecursive ? js.binary('+', js.id(DEPTH), js.literal(1)) : js.literal(1));
    const called = js.from(node, js.call(js.id(this.binding(node.name)), values));
    if (isTask(callee))
      return { js: this.runtime.call('startTask', js.id(RUN), called, site(node)), type: 'any', node };
    return { js: callee.yields ? js.yields(called) : called, type: callee.result?.type ?? 'any', node };
  }
}
