// Danmakufu's types, and how one is taken for another.
import * as js from '../../emit/builders.ts';
import type { Scope, Type, Value } from '../../expression/dialect.ts';

export const SCALARS = ['number', 'boolean', 'character'];

/** Strings are arrays too; `array` is any array or string. */
export const widen = (type: Type): Type => (type === 'string' ? 'array' : type);

export function convert(value: Value, wanted: Type, { runtime }: Scope): js.Expression | undefined {
  if (wanted === 'value') return value.js;
  if (wanted === 'number') return runtime.call('toReal', value.js);
  if (wanted === 'boolean')
    return value.type === 'number' ? js.binary('!==', value.js, js.literal(0)) : runtime.call('truthy', value.js);
  return SCALARS.includes(value.type) ? undefined : value.js;
}
