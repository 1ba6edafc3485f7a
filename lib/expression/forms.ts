// The pieces from which dialects write their rows.
import type * as ES from 'estree';
import * as js from '../emit/builders.ts';
import { placeOf, type Span } from '../source/source.ts';
import type { Form, Type } from './dialect.ts';
import { nth } from './tree.ts';

type Lowering = Form['lower'];

/** The place that a run-time error names, as an argument to a runtime function. */
export const site = (span: Span): js.Expression => js.literal(placeOf(span));

/** A trailing `...` on the last parameter makes it repeat. */
export function form(params: Type[], returns: Type, lower: Lowering): Form {
  const last = params.at(-1);
  if (!last?.endsWith('...')) return { params, returns, lower };
  return { params: params.slice(0, -1), rest: last.slice(0, -3), returns, lower };
}

export const unchanged: Lowering = (args) => nth(args, 0);

export const unary =
  (operator: ES.UnaryOperator): Lowering =>
  (args) =>
    js.unary(operator, nth(args, 0));

export const binary =
  (operator: ES.BinaryOperator): Lowering =>
  (args) =>
    js.binary(operator, nth(args, 0), nth(args, 1));

export const logical =
  (operator: ES.LogicalOperator): Lowering =>
  (args) =>
    js.logical(operator, nth(args, 0), nth(args, 1));

export const conditional: Lowering = (args) => js.conditional(nth(args, 0), nth(args, 1), nth(args, 2));

export const math =
  (name: string): Lowering =>
  (args) =>
    js.call(js.member(js.id('Math'), name), args);

/**
 * Calls a runtime function. With `run` its first argument is the running story or script. With `site` the place for
 * errors comes last, or, as `first`, before arguments whose number varies.
 */
export function helper(name: string, takes: { run?: boolean; site?: boolean | 'first' } = {}): Lowering {
  return (args, { scope, at }) => {
    const placed = takes.site === 'first' ? [site(at), ...args] : takes.site ? [...args, site(at)] : args;
    return js.from(at, js.call(scope.runtime.use(name), takes.run ? [js.id('run'), ...placed] : placed));
  };
}
