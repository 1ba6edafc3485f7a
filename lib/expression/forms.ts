// Forms, and the usual ways to lower them.
import type * as ES from 'estree';
import * as js from '../emit/builders.ts';
import { placeOf, type Span } from '../source/source.ts';
import type { Form, Lowering, Type } from './dialect.ts';
import { nth } from './tree.ts';

/** The place that a run-time error names, as an argument to a runtime function. */
export const site = (span: Span): js.Expression => js.literal(placeOf(span));

/** A trailing `...` on the last parameter makes it repeat. */
export function form(params: Type[], returns: Type, lower: Lowering): Form {
  const last = params.at(-1);
  if (!last?.endsWith('...')) return { params, returns, lower };
  return { params: params.slice(0, -1), rest: last.slice(0, -3), returns, lower };
}

export const onNumbers = (lower: Lowering): Form => form(['number', 'number'], 'number', lower);

/** `whole`, and a form for each of its last `optional` parameters that is left out. */
export const withOptional = (optional: number, whole: Form): Form[] => [
  whole,
  ...whole.params
    .slice(0, optional)
    .map((_, index) => form(whole.params.slice(0, -1 - index), whole.returns, whole.lower)),
];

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

const calling =
  (takes: { run?: boolean; site?: boolean }) =>
  (name: string): Lowering =>
  (args, { scope, at }) => {
    const placed = takes.site ? [...args, site(at)] : args;
    return js.from(at, js.call(scope.runtime.use(name), takes.run ? [js.id('run'), ...placed] : placed));
  };

// These call a runtime function. The running story or script goes before its arguments, and the place for errors after.
export const helper = calling({});
export const withRun = calling({ run: true });
export const withSite = calling({ site: true });
export const withRunAndSite = calling({ run: true, site: true });
