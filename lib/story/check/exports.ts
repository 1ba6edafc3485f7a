// The names that a JavaScript file exports.
import type { Pattern, Program } from 'acorn';
import { cached } from '../../language/cache.ts';
import type { Job } from '../../language/language.ts';
import { parseModule } from '../../source/javascript.ts';
import { folderOf, resolveFrom } from '../../source/paths.ts';

export const isRelative = (specifier: string) => /^\.\.?[\\/]/.test(specifier);

/** Undefined where that cannot be known: the file is not an ES module, or passes on a package's exports. */
export function exportsOf(path: string, job: Job, seen: Set<string>): string[] | undefined {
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
