// Rows for the script dialects' built-ins, each of which the game may replace with its own.
import * as js from '../emit/builders.ts';
import type { Builtin, Lowering, Type } from '../expression/dialect.ts';
import { form, site } from '../expression/forms.ts';
import { scriptScope } from './scope.ts';
import { RUN } from './statements.ts';

/** A built-in over numbers that cannot fail. `source` is a runtime export, or a function of `Math`. */
export function formula(name: string, arity: number, source: string, help: string): Builtin {
  const lower: Lowering = (args, { scope, at }) => {
    const standard = source.startsWith('Math.') ? js.member(js.id('Math'), source.slice(5)) : scope.runtime.use(source);
    return js.call(scriptScope(scope).link('formula', name, standard, site(at)), args);
  };
  return { name, help, forms: [form(Array(arity).fill('number'), 'number', lower)] };
}

/**
 * Makes rows for built-ins that are runtime functions of `(site, ...args)`. `checks` names the runtime function that
 * holds a value to each type. A parameter may end in `?` or `...`; `source` ends in `(run)` if it is made from the run.
 */
export const routines =
  (checks: Record<Type, string>) =>
  (name: string, params: Type[], returns: Type, source: string, help: string): Builtin => {
    const lower: Lowering = (args, { scope, at }) => {
      const { runtime } = scope;
      const standard = source.endsWith('(run)') ? runtime.call(source.slice(0, -5), js.id(RUN)) : runtime.use(source);
      const check = checks[returns];
      const linked = scriptScope(scope).link('builtin', name, standard, ...(check ? [runtime.use(check)] : []));
      return js.call(linked, [site(at), ...args]);
    };
    const types = params.map((param) => param.replace('?', ''));
    const shorter = params.flatMap((param, index) => (param.endsWith('?') ? [types.slice(0, index)] : []));
    return { name, help, forms: [...shorter, types].map((list) => form(list, returns, lower)) };
  };
