import type { Span } from '../source/source.ts';
import type { Operator, Type } from './dialect.ts';

interface Base extends Span {
  /** The depth of the tree from here down, which the parser bounds so that later phases can recurse. */
  height: number;
  parenthesized: boolean;
}

export interface Literal extends Base {
  kind: 'literal';
  value: string | number | boolean | null;
  type: Type;
}

/** A variable, without any sigil. */
export interface Name extends Base {
  kind: 'name';
  name: string;
}

export interface Call extends Base {
  kind: 'call';
  name: string;
  args: Expression[];
}

/** Everything else: `a + b`, but also `a[i]`, `[1, 2]` or `2d6`. The operator's row gives it its meaning. */
export interface Operation extends Base {
  kind: 'operation';
  operator: Operator;
  /** The operator as it was written. */
  symbol: Span;
  operands: Expression[];
}

export type Expression = Literal | Name | Call | Operation;

export function literal({ source, start, end }: Span, value: Literal['value'], type?: Type): Literal {
  return {
    kind: 'literal',
    source,
    start,
    end,
    height: 1,
    parenthesized: false,
    value,
    type: type ?? (value === null ? 'null' : typeof value),
  };
}

export function name({ source, start, end }: Span, text: string): Name {
  return { kind: 'name', source, start, end, height: 1, parenthesized: false, name: text };
}

export function call({ source, start, end }: Span, callee: string, args: Expression[]): Call {
  return { kind: 'call', source, start, end, height: heightAbove(args), parenthesized: false, name: callee, args };
}

export function operation(
  { source, start, end }: Span,
  operator: Operator,
  symbol: Span,
  operands: Expression[],
): Operation {
  return {
    kind: 'operation',
    source,
    start,
    end,
    height: heightAbove(operands),
    parenthesized: false,
    operator,
    symbol,
    operands,
  };
}

function heightAbove(children: Expression[]): number {
  let highest = 0;
  for (const child of children) highest = Math.max(highest, child.height);
  return highest + 1;
}

const NO_CHILDREN: readonly Expression[] = [];

export function childrenOf(node: Expression): readonly Expression[] {
  if (node.kind === 'operation') return node.operands;
  return node.kind === 'call' ? node.args : NO_CHILDREN;
}

/** Visits `node` and everything in it, outermost first. */
export function walk(node: Expression, visit: (node: Expression) => void): void {
  visit(node);
  for (const child of childrenOf(node)) walk(child, visit);
}

/** The item at a position that the parser or a form's arity has already guaranteed. */
export function nth<T>(items: readonly T[], position: number): T {
  const item = items[position];
  if (item === undefined) throw new Error(`Expected an operand at position ${position}.`);
  return item;
}
