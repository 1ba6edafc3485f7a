// Arrays are values, but one that only a single variable holds is changed in place.
import * as js from '../../emit/builders.ts';
import type { Scope } from '../../expression/dialect.ts';
import { RUN } from '../../script/statements.ts';

const SHARE = 'share';

/** Reads a variable whose array may be changed in place, in a way that lets its value be kept. */
export const shared = (value: js.Expression, { runtime }: Scope): js.Expression => runtime.call(SHARE, value);

/** Undoes `shared`, where only an element or the length is taken. */
export function borrowed(value: js.Expression): js.Expression {
  if (value.type !== 'CallExpression' || value.callee.type !== 'Identifier' || value.callee.name !== SHARE)
    return value;
  const [inner] = value.arguments;
  return inner && inner.type !== 'SpreadElement' ? inner : value;
}

/** Where an expression keeps a value that it has to work out early. */
export const held = () => js.member(js.id(RUN), 'held');
