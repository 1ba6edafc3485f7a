import { type Description, ofBuiltin, ofDeclaration, ofGameFunction } from '../describe.ts';
import type { Kind, Model, Occurrence } from '../model/model.ts';

export interface Offer {
  label: string;
  kind: Kind;
  /** What it writes, where that is more than the label. */
  text?: string | undefined;
  detail?: string | undefined;
  /** Markdown. */
  help?: string | undefined;
}

export const described = (label: string, kind: Kind, { usages, help }: Description): Offer => ({
  label,
  kind,
  detail: usages[0]?.label,
  help,
});

export const offerOf = (found: Occurrence, label = found.name): Offer =>
  found.role === 'declaration' ? described(label, found.kind, ofDeclaration(found)) : { label, kind: found.kind };

export const plain = (kind: Kind, labels: Iterable<string>): Offer[] => [...labels].map((label) => ({ label, kind }));

/** The game's functions, the built-ins, and the words of the language. */
export function vocabularyOf({ dialect: { builtins, grammar }, options, keywords }: Model): Offer[] {
  const operators = grammar.operators.flatMap(({ symbols, help }) =>
    symbols.filter((symbol) => /^[a-z]+$/i.test(symbol)).map((label): Offer => ({ label, kind: 'keyword', help })),
  );
  return [
    ...Object.entries(options.signatures ?? {}).map(([name, signature]) =>
      described(name, 'function', ofGameFunction(name, signature)),
    ),
    ...[...builtins.values()].map((builtin) => described(builtin.name, 'function', ofBuiltin(builtin))),
    ...operators,
    ...plain('keyword', keywords),
  ];
}
