// Works out the types of variables and of the game's functions from their use. It reports nothing: where uses
// disagree the first wins, and lowering then finds the others at fault.
import { formsTaking } from '../../expression/apply.ts';
import type { Form, Type } from '../../expression/dialect.ts';
import { type Call, type Expression, nth } from '../../expression/tree.ts';
import type { StoryDialect } from '../dialect.ts';
import { type Symbols, typeNamed } from '../symbols.ts';
import { conditionsOf, type Statement, type StoryFile, visitExpressions, walkStatements } from '../tree.ts';
import { enumsOf, isEnumMember } from './enums.ts';

/** One of a set of things that must all have the same type. */
interface Cell {
  type: Type | undefined;
  parent: Cell | undefined;
}

const cellOf = (type?: Type): Cell => ({ type: type === 'any' ? undefined : type, parent: undefined });

function rootOf(cell: Cell): Cell {
  let root = cell;
  while (root.parent) root = root.parent;
  if (root !== cell) cell.parent = root;
  return root;
}

function unify(a: Cell, b: Cell): void {
  const left = rootOf(a);
  const right = rootOf(b);
  if (left === right || (left.type && right.type)) return;
  if (left.type) right.parent = left;
  else left.parent = right;
}

function expect(cell: Cell, type: Type): void {
  if (type !== 'any') rootOf(cell).type ??= type;
}

export class Inference {
  readonly #dialect: StoryDialect;
  readonly #symbols: Symbols;
  readonly #variables = new Map<string, Cell>();
  readonly #functions = new Map<string, { params: Cell[]; returns: Cell }>();
  readonly #members = new Map<Expression, Cell>();
  /** Applied last: an enum may stand where its raw type is expected. */
  readonly #fallbacks: [Cell, Type][] = [];

  constructor(dialect: StoryDialect, symbols: Symbols) {
    this.#dialect = dialect;
    this.#symbols = symbols;
    for (const [name, { declaration, type }] of symbols.variables) {
      this.#variables.set(
        name,
        cellOf(declaration?.type ? (typeNamed(declaration.type.text, symbols) ?? 'error') : type),
      );
    }
    for (const [name, { declaration }] of symbols.variables) {
      if (declaration?.value) unify(this.#variable(name), this.expression(declaration.value));
    }
  }

  /** Whether the declarations alone have settled this variable. */
  knows(name: string): boolean {
    return rootOf(this.#variable(name)).type !== undefined;
  }

  file({ nodes }: StoryFile): void {
    const visit = (expression: Expression, type: Type) => expect(this.expression(expression), type);
    for (const node of nodes) {
      for (const condition of conditionsOf(node)) visit(condition, 'boolean');
      walkStatements(node.body, (statement) => this.#statement(statement, visit));
    }
  }

  expression(node: Expression): Cell {
    switch (node.kind) {
      case 'literal':
        return cellOf(node.type);
      case 'name':
        return this.#variable(node.name);
      case 'call':
        return this.#call(node);
      case 'operation': {
        if (!isEnumMember(node))
          return this.#apply(
            node.operator.forms,
            node.operands.map((operand) => this.expression(operand)),
          );
        const candidates = enumsOf(node, this.#symbols);
        if (candidates.length < 2) return cellOf(candidates[0] ?? 'error');
        const cell = cellOf();
        this.#members.set(node, cell);
        return cell;
      }
    }
  }

  /** Writes the results into the symbols. What nothing has settled becomes `any`. */
  finish(): void {
    const { variables, functions, members } = this.#symbols;
    for (const [cell, type] of this.#fallbacks) expect(cell, type);
    const typeOf = (cell: Cell) => rootOf(cell).type ?? 'any';
    for (const [name, variable] of variables) variable.type = typeOf(this.#variable(name));
    for (const [name, { params, returns }] of this.#functions)
      functions.set(name, { params: params.map(typeOf), returns: typeOf(returns) });
    for (const [node, cell] of this.#members) members.set(node, typeOf(cell));
  }

  #variable(name: string): Cell {
    return this.#variables.get(name) ?? cellOf();
  }

  #statement(statement: Statement, visit: (expression: Expression, type: Type) => void): void {
    if (statement.kind === 'set') {
      const variable = this.#variable(statement.variable.name);
      const value = this.expression(statement.value);
      unify(variable, statement.operator ? this.#apply(statement.operator.forms, [variable, value]) : value);
    } else visitExpressions(statement, visit);
  }

  #call({ name, args }: Call): Cell {
    const cells = args.map((argument) => this.expression(argument));
    const signature = this.#symbols.functions.get(name);
    if (signature) {
      for (const [index, cell] of cells.entries())
        this.#fallbacks.push([cell, signature.params[index] ?? signature.rest ?? 'any']);
      return cellOf(signature.returns);
    }
    const builtin = this.#dialect.builtins.get(name);
    if (builtin) return this.#apply(builtin.forms, cells);
    if (this.#dialect.typing === 'declared') return cellOf('error');
    const inferred = this.#functions.get(name) ?? { params: cells.map(() => cellOf()), returns: cellOf() };
    this.#functions.set(name, inferred);
    for (const [index, cell] of cells.entries()) unify(cell, inferred.params[index] ?? cellOf());
    return inferred.returns;
  }

  /** Where the forms disagree on an operand, as those of `+` do, such operands share a type, as for `same`. */
  #apply(forms: Form[] = [], cells: Cell[]): Cell {
    const fitting = formsTaking(cells.length, forms);
    if (fitting.length === 0) return cellOf('error');
    const agreed = (typeIn: (form: Form) => Type | undefined) => {
      const type = typeIn(nth(fitting, 0));
      return fitting.every((form) => typeIn(form) === type) ? (type ?? 'any') : 'same';
    };
    const shared = cellOf();
    for (const [index, cell] of cells.entries()) {
      const type = agreed(({ params, rest }) => params[index] ?? rest);
      if (type === 'same') unify(shared, cell);
      else expect(cell, type);
    }
    const returns = agreed((form) => form.returns);
    return returns === 'same' ? shared : cellOf(returns);
  }
}
