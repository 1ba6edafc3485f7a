// The built-ins that every story dialect has, and the checks on names that built-ins are given.
import * as runtime from '../../runtime/index.ts';
import { isEnglish, pluralForms } from '../../runtime/plural.ts';
import * as js from '../emit/builders.ts';
import type { RuntimeModule } from '../emit/runtime-imports.ts';
import { applyForms } from '../expression/apply.ts';
import type { Builtin, Lowering, Type } from '../expression/dialect.ts';
import { form, withRun, withRunAndSite } from '../expression/forms.ts';
import { lowerAll } from '../expression/lower.ts';
import type { WithForms } from '../expression/rows.ts';
import type { Span } from '../source/source.ts';
import { suggest } from '../source/spelling.ts';
import { RUN, type StoryScope, storyScope } from './lower/scope.ts';

export const STORY_RUNTIME: RuntimeModule = { specifier: 'spinneret/runtime', exports: runtime };

const checkListed =
  (kind: 'table' | 'generator', hint: string) =>
  (name: string, at: Span, { symbols, diagnostics }: StoryScope) => {
    const known = symbols[`${kind}s`];
    if (!known.has(name))
      diagnostics.report(`unknown-${kind}`, at, `There is no ${kind} "${name}".`, suggest(name, known.keys(), hint));
  };

const NAME_CHECKS = {
  node: (name: string, at: Span, scope: StoryScope) => scope.nodeNamed(name, at),
  table: checkListed(
    'table',
    'Load it with <<table Name "./file.csv">>, or pass it to the compiler in the "tables" option.',
  ),
  generator: checkListed('generator', 'Define it with <<generator Name { type "dice", sides 6 }>>.'),
};

/** Marks a built-in whose first argument names something, so that a literal name is checked at compile time. */
export function naming(kind: keyof typeof NAME_CHECKS, builtin: WithForms<Builtin>): Builtin {
  return {
    ...builtin,
    names: kind,
    lower(node, scope) {
      const [first] = node.args;
      const isName =
        first?.kind === 'literal' && (first.type === 'string' || (kind === 'node' && first.type === 'number'));
      if (isName) NAME_CHECKS[kind](String(first.value), first, storyScope(scope));
      return applyForms(builtin.forms, lowerAll(node.args, scope), node, scope);
    },
  };
}

/** With `strict`, asking about a node that does not exist is an error when it runs. */
export function visitBuiltins(param: Type, strict: boolean): Builtin[] {
  const count = (strict ? withRunAndSite : withRun)('visitCount');
  const counting = (name: string) =>
    naming('node', {
      name,
      help: 'How often a node has been entered and left.',
      forms: [form([param], 'number', count)],
    });
  const visited = form([param], 'boolean', (args, use) => js.binary('>', count(args, use), js.literal(0)));
  return [
    naming('node', { name: 'visited', help: 'Whether a node has been entered and left.', forms: [visited] }),
    counting('visit_count'),
    counting('visited_count'),
  ];
}

const lowerPlural =
  (helper: string): Lowering =>
  (args, { scope, at }) => {
    const { options, dialect, diagnostics } = storyScope(scope);
    const { locale = 'en' } = options;
    const forms = pluralForms(locale);
    const words = args.length - 1;
    if (words !== forms.length && !(words === 1 && isEnglish(locale))) {
      const message = `In the locale "${locale}", plural() takes ${isEnglish(locale) ? '1 or 2' : forms.length} word${forms.length > 1 ? 's' : ''}, not ${words}.`;
      diagnostics.report(
        'argument-count',
        at,
        message,
        `After the number, give a word for each of: ${forms.join(', ')}.`,
      );
    }
    return scope.runtime.call(helper, RUN(), scope.runtime.use(dialect.print), ...args);
  };

/** `helper` is the runtime's function that has the dialect's rules. */
export const pluralBuiltin = (helper: string): Builtin => ({
  name: 'plural',
  help: 'The word that suits a number in the locale, with `%` replaced by the number. English can make its own plural.',
  forms: [form(['number', 'string', 'string...'], 'string', lowerPlural(helper))],
});
