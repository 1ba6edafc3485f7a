// Gathers the names of a whole story, and reports those that clash.
import { constantOf } from '../../expression/constant.ts';
import type { Type } from '../../expression/dialect.ts';
import type { Name } from '../../expression/tree.ts';
import { cached } from '../../language/cache.ts';
import type { Job } from '../../language/language.ts';
import type { CommandSignature, Signature } from '../../language/options.ts';
import { readTable } from '../../tables/read-table.ts';
import type { StoryDialect } from '../dialect.ts';
import { type LoadedFile, openBeside } from '../load.ts';
import { enumType, Symbols, typeNamed } from '../symbols.ts';
import type { Directive, Of, StoryNode } from '../tree.ts';
import { duplicateFinder, type IsNew } from './duplicates.ts';
import { defineEnum, isEnumMember } from './enums.ts';
import { warnOfComparedFractions } from './fractions.ts';
import { defineGenerator } from './generators.ts';
import { collectImports } from './imports.ts';
import { checkLineTags } from './line-tags.ts';
import { collectRenames } from './renames.ts';
import { warnOfMissingForms } from './replacements.ts';

export function collectSymbols(dialect: StoryDialect, files: LoadedFile[], job: Job): Symbols {
  const { options, diagnostics } = job;
  const symbols = new Symbols();
  symbols.numbers = options.numbers;
  const isNew = duplicateFinder(diagnostics);
  for (const [name, rows] of Object.entries(options.tables ?? {})) symbols.tables.set(name, rows);
  const keyCounts = new Map<string, number>();
  for (const { nodes } of files) for (const node of nodes) addNode(node, symbols, isNew, keyCounts);
  collectImports(dialect, files, symbols, job);

  for (const directive of files.flatMap((file) => file.directives)) {
    switch (directive.kind) {
      case 'declare':
        if (isNew('variable', directive.variable.name, directive.variable)) addDeclared(dialect, directive, symbols);
        break;
      case 'enum':
        if (isNew('enum', directive.name.text, directive.name))
          symbols.enums.set(enumType(directive.name.text), defineEnum(directive, diagnostics));
        break;
      case 'generator':
        if (isNew('generator', directive.name.text, directive.name))
          symbols.generators.set(directive.name.text, defineGenerator(directive.settings, diagnostics));
        break;
      case 'table': {
        const source = isNew('table', directive.name.text, directive.name) && openBeside(directive.path, job);
        const rows = source && cached(job, `table ${source.path}`, [source.text], (own) => readTable(source, own));
        symbols.tables.set(directive.name.text, rows || []);
        break;
      }
      case 'character':
        for (const alias of directive.aliases)
          if (isNew('character', alias.text, alias)) symbols.characters.set(alias.text, directive.name);
        break;
    }
  }

  addSignatures(options.signatures, symbols);
  symbols.commands =
    options.commands &&
    new Map(Object.entries(options.commands).map(([name, command]) => [name, resolved(command, symbols)]));
  for (const { summary } of files) {
    symbols.describesNodes ||= summary.calls.has('getNode');
    if (dialect.typing !== 'declared')
      for (const use of [...summary.writes.values(), ...summary.reads.values()]) addUndeclared(use, symbols);
  }
  checkLineTags(files, diagnostics, isNew);
  collectRenames(files, symbols, diagnostics);
  warnOfMissingForms(files, symbols, job);
  if (dialect.hasFloatEngine && !options.numbers) warnOfComparedFractions(files, diagnostics);
  return symbols;
}

/** `keyCounts` tells apart the nodes of a group that have the same conditions. */
function addNode(node: StoryNode, symbols: Symbols, isNew: IsNew, keyCounts: Map<string, number>): void {
  const { title, when, id, headers } = node;
  const group = symbols.nodes.get(title.text) ?? [];
  const joinsGroup = when.length > 0 && group.length > 0 && group[0]?.when.length !== 0;
  if (!joinsGroup && !isNew('node', title.text, title)) return;
  const subtitle = when.length > 0 && headers.get('subtitle');
  if (subtitle && !isNew('node', node.key, subtitle)) return;
  if (id !== undefined && isNew('id', String(id), headers.get('id') ?? title)) symbols.ids.set(id, title.text);

  const count = (keyCounts.get(node.key) ?? 0) + 1;
  keyCounts.set(node.key, count);
  symbols.keys.set(node, count > 1 ? `${node.key}-${count}` : node.key);
  group.push(node);
  symbols.nodes.set(title.text, group);
}

function addDeclared({ smartVariables }: StoryDialect, declaration: Of<Directive, 'declare'>, symbols: Symbols): void {
  const { variable, value } = declaration;
  const computed = smartVariables && value !== undefined && constantOf(value) === undefined && !isEnumMember(value);
  symbols.variables.set(variable.name, { type: 'any', at: variable, declaration, computed });
}

export function addUndeclared(at: Name, { variables, imports }: Symbols): void {
  if (!variables.has(at.name) && !imports.has(at.name))
    variables.set(at.name, { type: 'any', at, declaration: undefined, computed: false });
}

function signatureType(name: string, symbols: Symbols): Type {
  return typeNamed(name, symbols) ?? (name === 'array' || name === 'object' ? name : 'any');
}

/** With the story's own names for the types of its parameters. */
function resolved<T extends CommandSignature>(signature: T, symbols: Symbols): T {
  const { params, optional = 0, rest } = signature;
  const typeOf = (name: string) => signatureType(name, symbols);
  return { ...signature, params: params.map(typeOf), optional, ...(rest && { rest: typeOf(rest) }) };
}

export function addSignatures(signatures: Record<string, Signature> | undefined, symbols: Symbols): void {
  for (const [name, signature] of Object.entries(signatures ?? {}))
    symbols.functions.set(name, {
      ...resolved(signature, symbols),
      returns: signatureType(signature.returns, symbols),
    });
  symbols.knowsAllFunctions = signatures !== undefined;
}
