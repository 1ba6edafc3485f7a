// Rows for the script dialects' built-ins, each of which the game may replace with its own.
import * as js from '../emit/builders.ts';
import type { RuntimeImports } from '../emit/runtime-imports.ts';
import type { Builtin, Lowering, Type } from '../expression/dialect.ts';
import { form, site } from '../expression/forms.ts';
import { scriptScope } from './scope.ts';
import { RUN } from './statements.ts';

/** The function that a row names: one of `Math`, a runtime export, or what an export makes of `(run)` or of another. */
export function standardOf(source: string, runtime: RuntimeImports): js.Expression {
  if (source.startsWith('Math.')) return js.member(js.id('Math'), source.slice(5));
  const [maker = source, from] = source.split(/[()]/);
  if (from === undefined) return runtime.use(source);
  return runtime.call(maker, from === RUN ? js.id(RUN) : runtime.use(from));
}

/** A built-in over numbers that cannot fail. `source` is a runtime export, or a function of `Math`. */
export function formula(name: string, arity: number, source: string, help: string): Builtin {
  const lower: Lowering = (args, { scope, at }) => {
    const standard = standardOf(source, scope.runtime);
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
      const standard = standardOf(source, runtime);
      const check = checks[returns];
      const linked = scriptScope(scope).link('builtin', name, standard, ...(check ? [runtime.use(check)] : []));
      return js.call(linked, [site(at), ...args]);
    };
    const types = params.map((param) => param.replace('?', ''));
    const shorter = params.flatMap((param, index) => (param.endsWith('?') ? [types.slice(0, index)] : []));
    return { name, help, forms: [...shorter, types].map((list) => form(list, returns, lower)) };
  };
