// `<<import>>`: the one door from a story to JavaScript.
import { type Pattern, type Program, parse } from 'acorn';
import { Names } from '../../emit/names.ts';
import type { Job } from '../../expression/language.ts';
import { Refusal } from '../../source/diagnostics.ts';
import { extensionOf, folderOf, resolveFrom } from '../../source/paths.ts';
import { suggest } from '../../source/spelling.ts';
import { cached } from '../cache.ts';
import type { Command, StoryDialect } from '../dialect.ts';
import { type LoadedFile, mayImport, pathBeside } from '../load.ts';
import type { Symbols } from '../symbols.ts';
import type { Directive, Of } from '../tree.ts';

/** The names that a story's generated code binds, besides runtime imports and `file1`, `file2`... */
const GENERATED_NAMES = ['run', 'vars', 'at', 'scope', 'values', 'old'];

const parseModule = (code: string): Program => parse(code, { ecmaVersion: 'latest', sourceType: 'module' });

const isRelative = (specifier: string) => /^\.\.?[\\/]/.test(specifier);

export const importCommand: Command = {
  place: 'anywhere',
  parse(reader) {
    const { source, start } = reader.previous;
    const clause = source.span(start, reader.rest('what to import').end);
    const refuse = (cause: string) =>
      new Refusal(
        'bad-import',
        clause,
        `This import cannot be read: ${cause}.`,
        'Write it like <<import { dayPart } from "./clock.js">>.',
      );
    let body: Program['body'];
    try {
      // Each replacement keeps the length, so acorn's offsets still fit the story.
      body = parseModule(source.text.slice(start, clause.end).replace(/[“”]/g, '"')).body;
    } catch (error) {
      throw refuse(String(error).replace(/^\w+: | \(\d+:\d+\)$/g, ''));
    }
    const [declaration] = body;
    if (declaration?.type !== 'ImportDeclaration' || body.length > 1) throw refuse('it is not one import');
    if (declaration.specifiers.length === 0) throw refuse('it names nothing');
    const wordAt = (node: { start: number; end: number }, text: string) => ({
      ...source.span(start + node.start, start + node.end),
      text,
    });
    const bindings = declaration.specifiers.map((specifier) => {
      if (specifier.type === 'ImportNamespaceSpecifier') throw refuse('a story takes names one by one, not with "*"');
      const local = specifier.local.name;
      if (specifier.type === 'ImportDefaultSpecifier') return { imported: wordAt(specifier, 'default'), local };
      if (specifier.imported.type !== 'Identifier') throw refuse('an imported name cannot be in quotes');
      return { imported: wordAt(specifier, specifier.imported.name), local };
    });
    return { kind: 'import', specifier: wordAt(declaration.source, String(declaration.source.value)), bindings };
  },
};

export function collectImports(dialect: StoryDialect, files: LoadedFile[], { imports }: Symbols, job: Job): void {
  const names = new Names([
    ...Object.keys(dialect.runtime.exports),
    ...GENERATED_NAMES,
    ...files.map((_, index) => `file${index + 1}`),
  ]);
  const outDir = job.options.outDir ?? folderOf(job.files.entry);
  for (const directive of files.flatMap((file) => file.directives)) {
    if (directive.kind !== 'import') continue;
    const isFile = mayImport(directive, job) && isRelative(directive.specifier.text);
    if (isFile) checkExports(directive, job);
    const path = isFile ? job.files.relative(outDir, pathBeside(directive.specifier)) : undefined;
    const specifier = path === undefined ? directive.specifier.text : path.replace(/^(?!\.\.\/)/, './');
    for (const { imported, local } of directive.bindings) {
      const earlier = imports.get(local);
      if (!earlier) imports.set(local, { specifier, imported: imported.text, binding: names.claim(local) });
      else if (earlier.specifier !== specifier || earlier.imported !== imported.text) {
        job.diagnostics.report(
          'duplicate-name',
          imported,
          `"${local}" is already imported from "${earlier.specifier}".`,
          'Give this one another name with "as".',
        );
      }
    }
  }
}

function checkExports({ specifier, bindings }: Of<Directive, 'import'>, job: Job): void {
  const { files, diagnostics } = job;
  const path = pathBeside(specifier);
  if (!['.js', '.mjs'].includes(extensionOf(path))) return;
  // A bundler may turn `.js` into `.ts`, and a story that is not on disk has no neighbours to look for.
  const isMissing = !files.peek(path) && !['ts', 'tsx'].some((extension) => files.peek(path.replace(/js$/, extension)));
  if (isMissing && files.host.read(specifier.source.path, { legacy: 'latin1' })) files.open(path, specifier);

  const exported = exportsOf(path, job, new Set());
  for (const { imported } of bindings) {
    if (!exported || exported.includes(imported.text)) continue;
    const hint = suggest(imported.text, exported, `It exports: ${exported.join(', ') || 'nothing'}.`);
    diagnostics.report('missing-export', imported, `"${specifier.text}" does not export "${imported.text}".`, hint);
  }
}

/** Undefined where that cannot be known: the file is not an ES module, or passes on a package's exports. */
function exportsOf(path: string, job: Job, seen: Set<string>): string[] | undefined {
  if (seen.has(path)) return [];
  seen.add(path);
  const text = job.files.peek(path)?.text;
  const own = text === undefined ? undefined : cached(job, `exports ${path}`, [text], () => readExports(text));
  const passedOn = own?.everythingFrom.map((from) =>
    isRelative(from) ? exportsOf(resolveFrom(folderOf(path), from), job, seen) : undefined,
  );
  if (!own || !passedOn?.every((names) => names !== undefined)) return undefined;
  return [...own.names, ...passedOn.flat().filter((name) => name !== 'default')];
}

function readExports(code: string): { names: string[]; everythingFrom: string[] } | undefined {
  let body: Program['body'];
  try {
    body = parseModule(code).body;
  } catch {
    return undefined;
  }
  const names: string[] = [];
  const everythingFrom: string[] = [];
  for (const node of body) {
    if (node.type === 'ExportDefaultDeclaration') names.push('default');
    else if (node.type === 'ExportAllDeclaration') {
      if (!node.exported) everythingFrom.push(String(node.source.value));
      else if (node.exported.type === 'Identifier') names.push(node.exported.name);
    } else if (node.type === 'ExportNamedDeclaration') {
      const { specifiers, declaration } = node;
      names.push(
        ...specifiers.map(({ exported }) => (exported.type === 'Identifier' ? exported.name : String(exported.value))),
      );
      if (declaration?.type === 'VariableDeclaration')
        names.push(...declaration.declarations.flatMap(({ id }) => namesBoundBy(id)));
      else if (declaration) names.push(declaration.id.name);
    }
  }
  const isCommonJs = names.length + everythingFrom.length === 0 && /\bexports\b/.test(code);
  return isCommonJs ? undefined : { names, everythingFrom };
}

function namesBoundBy(pattern: Pattern | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesBoundBy);
    case 'ObjectPattern':
      return pattern.properties.flatMap((property) =>
        namesBoundBy(property.type === 'Property' ? property.value : property),
      );
    case 'AssignmentPattern':
      return namesBoundBy(pattern.left);
    case 'RestElement':
      return namesBoundBy(pattern.argument);
    default:
      return [];
  }
}
