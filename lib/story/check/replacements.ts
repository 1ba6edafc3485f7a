// Warns of a `[select]`, `[plural]` or `[ordinal]` that may have no text for its value.
import { pluralRules } from '../../../runtime/plural.ts';
import { constantOf } from '../../expression/constant.ts';
import type { Expression } from '../../expression/tree.ts';
import type { Job } from '../../language/language.ts';
import { isLocale } from '../../source/locale.ts';
import type { Symbols } from '../symbols.ts';
import { type Replacement, type StoryFile, textsOf, walkStatements } from '../tree.ts';
import { assignmentsOf, oncePerFile } from './assignments.ts';
import { enumsOf, isEnumMember } from './enums.ts';

/** Those without `other`, each with the expressions of its line. */
const openReplacementsIn = oncePerFile(({ source, nodes }) => {
  const found: [Replacement, Expression[]][] = [];
  if (!/\[\s*(?:select|plural|ordinal)/.test(source.text)) return found;
  for (const { body } of nodes) {
    walkStatements(body, (statement) => {
      for (const { speaker, pieces, values } of textsOf(statement)) {
        for (const piece of [...(speaker ?? []), ...pieces])
          if (typeof piece === 'object' && !piece.forms.has('other')) found.push([piece, values]);
      }
    });
  }
  return found;
});

/** The values that the story can give an expression; undefined among them stands for one that only play can tell. */
function valuesOf(start: Expression, assignments: Map<string, Expression[]>, symbols: Symbols): unknown[] {
  const values: unknown[] = [];
  const reached = new Set([start]);
  for (const node of reached) {
    if (node.kind === 'name') {
      const given = assignments.get(node.name);
      if (!given) values.push(undefined);
      for (const value of given ?? []) reached.add(value);
    } else if (node.kind === 'call' && node.name === 'if') {
      for (const value of node.args.slice(1)) reached.add(value);
    } else if (node.kind === 'operation' && isEnumMember(node)) {
      // A bare `.Case` that several enums have is settled by the variable's other values.
      const [type = '', ...others] = enumsOf(node, symbols);
      if (others.length === 0) values.push(...(symbols.enums.get(type)?.cases.values() ?? []));
    } else values.push(constantOf(node));
  }
  return values;
}

/** Everyday counts, which between them fall in each category that whole numbers commonly have. */
const COUNTS = Array.from({ length: 200 }, (_, count) => count);

/** What a replacement has no text for, in words; undefined if it has all that it needs. */
function gapIn({ name, forms }: Replacement, values: unknown[], locale: string): string | undefined {
  const isOpen = values.includes(undefined);
  const known = values.filter((value) => value !== undefined);
  const rules = pluralRules(locale, name === 'ordinal' ? name : 'cardinal');
  const keys =
    name === 'select' ? known.map(String) : (isOpen ? COUNTS : known).map((count) => rules.select(Number(count)));
  const missing = keys.find((key) => !forms.has(key.toLowerCase()));
  if (missing !== undefined) return `"${missing}"`;
  const isBoolean = forms.has('true') && forms.has('false');
  return name === 'select' && isOpen && !isBoolean ? 'any other value' : undefined;
}

export function warnOfMissingForms(files: StoryFile[], symbols: Symbols, { options, diagnostics }: Job): void {
  const open = files.flatMap(openReplacementsIn);
  const { locale = 'en' } = options;
  if (open.length === 0 || !isLocale(locale)) return;
  const assignments = assignmentsOf(files);
  for (const [replacement, expressions] of open) {
    const { name, value, span } = replacement;
    const expression = typeof value === 'object' && 'value' in value ? expressions[value.value] : undefined;
    const fixed = typeof value === 'object' ? undefined : value;
    const gap = gapIn(replacement, expression ? valuesOf(expression, assignments, symbols) : [fixed], locale);
    if (gap === undefined) continue;
    const message = `This [${name}] has no text for ${gap}, so the player would be shown the tag itself.`;
    diagnostics.report('likely-slip', span, message, 'Add other="...", which stands for every value without a text.');
  }
}
