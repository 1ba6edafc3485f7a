// Finds the variable or routine that each name in an expression means.
import { type Call, childrenOf, type Expression, type Name, name } from '../../expression/tree.ts';
import type { Diagnostics } from '../../source/diagnostics.ts';
import { nearest, suggest } from '../../source/spelling.ts';
import { counted } from '../../source/words.ts';
import type { Rules } from './rules.ts';
import {
  type Block,
  lookUp,
  newFindings,
  newRoutine,
  newVariable,
  type Program,
  type Routine,
  type Variable,
  variablesIn,
} from './symbols.ts';
import { type Assignment, type Declared, isPointed } from './tree.ts';

export const arityOf = ({ definition }: Routine): number => definition?.params.length ?? 0;

export class References {
  protected readonly rules: Rules;
  protected readonly diagnostics: Diagnostics;
  protected readonly program: Program;
  protected moment = 0;

  constructor(rules: Rules, diagnostics: Diagnostics) {
    this.rules = rules;
    this.diagnostics = diagnostics;
    const main = { ...newRoutine(undefined, undefined), ...newFindings() };
    this.program = {
      main,
      routines: [main],
      variables: [],
      blocks: new Map(),
      meanings: new Map(),
      early: new Set(),
      pauses: new Set(),
    };
  }

  protected variable(named: Declared, owner: Routine, isGiven: boolean): Variable {
    const variable = newVariable(named, owner, isGiven);
    this.program.variables.push(variable);
    owner.variables.push(variable);
    return variable;
  }

  /** Puts a routine among those whose bodies are to be resolved. */
  protected reach(routine: Routine): void {
    const { definition, parent } = routine;
    if (routine.isReached || !definition) return;
    routine.isReached = true;
    Object.assign(routine, newFindings());
    this.program.routines.push(routine);
    routine.params = definition.params.map((param) => this.variable(param, routine, true));
    const { resultName } = this.rules;
    const isEvent = definition.role === 'event';
    if (isEvent) for (const param of routine.params) param.firstValues.push(null);
    if (definition.resultType === 'void') return;
    if (definition.role === 'function' || (isEvent && (resultName !== 'result' || !lookUp(parent, resultName)))) {
      const declared = { ...name(definition.name, resultName), declaredType: definition.resultType };
      routine.result = routine.params.findLast((param) => param.name.name === resultName);
      routine.result ??= this.variable(declared, routine, false);
      routine.result.isHoisted = true;
      // The game takes an event's result as it takes any value.
      if (isEvent && resultName !== 'result') routine.result.firstValues.push(null);
    }
  }

  /** `mayBeFragment`: whether the file may be meant for inclusion, so that its includer declares some of its names. */
  protected assignment(
    { name: target, indices, value, combiner }: Assignment,
    block: Block,
    mayBeFragment: boolean,
  ): void {
    const { diagnostics } = this;
    const variable = lookUp(block, target.name);
    if (variable?.kind === 'variable') {
      this.#use(target, variable, block);
      if (indices.length > 0 || combiner) variable.hasElementsAssigned = true;
      else variable.laterValues.push(value);
      if (variable.name.isConst)
        diagnostics.report('bad-assignment', target, `"${target.name}" is a constant.`, 'Declare it without "const".');
    } else if (variable) {
      const message = `"${target.name}" is a ${variable.definition?.role}, not a variable.`;
      diagnostics.report('bad-assignment', target, message, 'Assign to a variable.');
    } else {
      const advice =
        target.name === 'result' && block.routine.result
          ? 'ph3sx has no "result" of its own. Write "return" and the value.'
          : `Declare it with "let"${mayBeFragment ? ', unless the file that includes this one does' : ''}.`;
      const hint = suggest(target.name, variablesIn(block), advice);
      const message = `There is no variable "${target.name}".`;
      diagnostics.report('unknown-variable', target, message, hint, mayBeFragment ? 'warning' : 'error');
    }
  }

  #use(node: Expression, variable: Variable, { routine }: Block): void {
    variable.isUsed = true;
    variable.isCaptured ||= routine !== variable.owner;
    this.program.meanings.set(node, variable);
    routine.uses.push({ node, variable, routine, moment: ++this.moment });
  }

  protected expression(node: Expression, block: Block, isStatement = false): void {
    for (const child of childrenOf(node)) this.expression(child, block);
    if (node.kind !== 'name' && node.kind !== 'call') return;
    const found = lookUp(block, node.name);
    if (found?.kind === 'routine') this.#call(node, found, block, isStatement);
    else if (found) {
      if (node.kind === 'call' || isPointed(node)) {
        const message = `"${node.name}" is a variable, and cannot be called.`;
        this.diagnostics.report('type-mismatch', node, message, 'Assign to it, or call a function.');
      }
      this.#use(node, found, block);
    } else if (node.kind === 'name') this.#checkSpelling(node, block);
    else if (this.rules.pauses(node, isStatement)) {
      block.routine.yields = true;
      this.program.pauses.add(node);
    }
  }

  /** Taking a pointer counts as a call, with arguments of which nothing is known. */
  #call(node: Name | Call, first: Routine, block: Block, isStatement: boolean): void {
    const args = isPointed(node) ? Array<null>(node.pointedArity ?? arityOf(first)).fill(null) : childrenOf(node);
    const callee = first.overloads.find((other) => arityOf(other) === args.length) ?? first;
    this.program.meanings.set(node, callee);
    this.reach(callee);
    block.routine.calls.push({ node, callee, moment: ++this.moment });
    if (callee.definition?.role !== 'function' && !isStatement && !isPointed(node)) {
      const message = `"${node.name}" is no function, and gives no value.`;
      this.diagnostics.report('type-mismatch', node, message, 'Call it in a statement of its own.');
    }
    if (args.length !== arityOf(callee)) this.#reportCount(node, [first, ...first.overloads], args.length);
    for (const [position, arg] of args.entries()) callee.params[position]?.firstValues.push(arg);
  }

  #reportCount(node: Name | Call, routines: Routine[], count: number): void {
    const arities = routines.map(arityOf).sort((a, b) => a - b);
    const takes = [...arities.slice(0, -1), counted(arities.at(-1) ?? 0, 'argument')].join(' or ');
    const calls = routines.map(
      ({ definition }) => `${node.name}(${definition?.params.map(({ name }) => name).join(', ')})`,
    );
    this.diagnostics.report(
      'argument-count',
      node,
      `"${node.name}" takes ${takes}, not ${count}.`,
      `Write ${calls.join(' or ')}.`,
    );
  }

  /** An unknown name is the game's. But the engines' names start with a capital, so this one may be a slip. */
  #checkSpelling(node: Name, block: Block): void {
    if (!/^[a-z]/.test(node.name) || this.rules.dialect.builtins.has(node.name)) return;
    const near = node.name.length > 3 ? nearest(node.name, variablesIn(block), 1) : undefined;
    if (near === undefined) return;
    const message = `"${node.name}" is not declared, so it is taken for the game's.`;
    this.diagnostics.report('undeclared-function', node, message, `Did you mean "${near}"?`);
  }
}
