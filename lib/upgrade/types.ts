// Gives one type to each variable and function of a story that had none.
import { YARN_BUILTINS } from '../dialects/yarn/builtins.ts';
import { type Call, childrenOf, type Expression, type Name, nth, walk } from '../expression/tree.ts';
import type { Engine } from './engines.ts';
import { symbolOf } from './grammar.ts';
import { conditionsOf, expressionsOf, flatten, type Of, type OldFile } from './tree.ts';

/** Each can stand for those after it. */
const WIDEST_FIRST = ['string', 'number', 'boolean'] as const;
export type Primitive = (typeof WIDEST_FIRST)[number];

export const primitive = (type: string | undefined): Primitive | undefined => WIDEST_FIRST.find((one) => one === type);
const widest = (types: (Primitive | undefined)[]) => WIDEST_FIRST.find((type) => types.includes(type));
const keyOf = ({ kind, name }: Name | Call) => (kind === 'name' ? `$${name}` : name);

/** Stories write `false`, `0`, `""` or `null` for "nothing yet", whatever the variable holds later. */
export const isNothing = (node: Expression): boolean => node.kind === 'literal' && !node.value;

export const ORDERINGS = ['<', '<=', '>', '>='];
const ARITHMETIC = ['-', '*', '/', '%', '**'];

/** Today's built-in of this name, if it can take the call. */
export const builtinFor = (name: string, { args }: Call) =>
  YARN_BUILTINS.find((builtin) => builtin.name === name)?.forms?.find(({ params }) => params.length === args.length);

export class Types {
  readonly #types = new Map<string, Primitive>();
  readonly #fractional = new Set<string>();
  readonly #mixed = new Set<string>();
  readonly #assigned: Set<string>;
  readonly #engine: Engine;

  constructor(engine: Engine, files: OldFile[]) {
    this.#engine = engine;
    const statements = files.flatMap(({ nodes }) => nodes.flatMap(({ body }) => flatten(body)));
    const assignments = statements.filter((one) => 'variable' in one);
    this.#assigned = new Set(assignments.map(({ variable }) => variable.name));
    const expressions = statements.flatMap(expressionsOf);
    const assigned = ({ symbol, value }: Of<'set' | 'declare'>) => (/^[-*/%]/.test(symbol) ? 'number' : this.of(value));
    const inEveryNode = (visit: (node: Expression) => void) => () => {
      for (const expression of expressions) walk(expression, visit);
    };

    // The surest evidence comes first, and each kind is used only when those above it have no more to give.
    const evidence: (() => void)[] = [
      () => {
        for (const one of assignments) if (!isNothing(one.value)) this.#widen(one.variable, assigned(one));
      },
      () => {
        for (const one of assignments) this.#suggest(one.variable, assigned(one));
      },
      inEveryNode((node) => this.#learnFromOperator(node)),
      () => {
        for (const { variable, value } of assignments) this.#suggest(value, this.of(variable));
      },
      () => {
        for (const condition of statements.flatMap(conditionsOf)) this.#suggest(condition, 'boolean');
      },
      inEveryNode((node) => {
        if (node.kind === 'operation' && ['not', 'and', 'or', 'xor'].includes(symbolOf(node)))
          for (const operand of node.operands) this.#suggest(operand, 'boolean');
      }),
      inEveryNode((node) => {
        if (node.kind === 'operation' && symbolOf(node) === '+' && !this.of(node))
          for (const operand of node.operands) this.#suggest(operand, 'number');
      }),
      inEveryNode((node) => node.kind === 'name' && this.#suggest(node, 'string')),
    ];
    for (let step = 0; step < evidence.length; ) {
      const before = [...this.#types.values()].join();
      nth(evidence, step)();
      step = [...this.#types.values()].join() === before ? step + 1 : 0;
    }

    for (const one of assignments)
      if (one.symbol !== '+=' && (assigned(one) ?? this.of(one.variable)) !== this.of(one.variable))
        this.#mixed.add(one.variable.name);
    for (let known = -1; known < this.#fractional.size; ) {
      known = this.#fractional.size;
      for (const { variable, symbol, value } of assignments)
        if (symbol === '/=' || this.mayBeFraction(value)) this.#fractional.add(variable.name);
    }
  }

  /** Undefined for `null`, and for a function whose uses say nothing. */
  of(node: Expression): Primitive | undefined {
    if (node.kind === 'literal') return primitive(node.type);
    if (node.kind === 'name') return this.#types.get(keyOf(node));
    if (node.kind === 'call') {
      const builtin = builtinFor(this.#engine.functions.get(node.name) ?? node.name, node);
      return primitive(builtin?.returns) ?? this.#types.get(keyOf(node));
    }
    const symbol = symbolOf(node);
    if (ARITHMETIC.includes(symbol)) return 'number';
    const givesOperand = this.#engine.isJavaScript && (symbol === 'or' || symbol === 'and');
    if (symbol !== '+' && !givesOperand) return 'boolean';
    const type = widest(node.operands.map((operand) => this.of(operand)));
    return symbol === '+' && type === 'boolean' ? 'number' : type;
  }

  /** Whether the story gives the variable values of several types. */
  isMixed(node: Expression): boolean {
    return node.kind === 'name' && this.#mixed.has(node.name);
  }

  /** Whether it is a variable that only the game can give a value. */
  isNeverSet(node: Expression): boolean {
    return node.kind === 'name' && !this.#assigned.has(node.name);
  }

  mayBeFraction(node: Expression): boolean {
    if (node.kind === 'literal') return typeof node.value === 'number' && !Number.isInteger(node.value);
    if (node.kind === 'name') return this.#fractional.has(node.name);
    if (node.kind === 'call' && ['floor', 'ceil', 'round', 'int'].includes(node.name)) return false;
    if (node.kind === 'operation' && symbolOf(node) === '/') return true;
    return childrenOf(node).some((child) => this.mayBeFraction(child));
  }

  #widen(variable: Name, type: Primitive | undefined): void {
    const wider = widest([this.of(variable), type]);
    if (wider) this.#types.set(keyOf(variable), wider);
  }

  #suggest(node: Expression, type: Primitive | undefined): void {
    if (type && (node.kind === 'name' || node.kind === 'call') && !this.of(node)) this.#types.set(keyOf(node), type);
  }

  #learnFromOperator(node: Expression): void {
    if (node.kind !== 'operation') return;
    const symbol = symbolOf(node);
    const shared = widest(node.operands.map((operand) => this.of(operand)));
    for (const operand of node.operands) {
      if (ARITHMETIC.includes(symbol) || ORDERINGS.includes(symbol)) this.#suggest(operand, 'number');
      // Anything can be joined to a string, so that says nothing.
      else if (symbol === '==' || symbol === '!=' || (symbol === '+' && shared === 'number'))
        this.#suggest(operand, shared);
      else if (
        symbol === 'or' &&
        shared !== 'boolean' &&
        this.#engine.isJavaScript &&
        node.operands[1]?.kind === 'literal'
      )
        this.#suggest(operand, shared);
    }
  }
}
