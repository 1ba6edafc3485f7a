// Where an imported name is defined.
import type { Identifier, Literal, Node, Program } from 'acorn';
import { parseModule } from '../../../source/javascript.ts';
import { folderOf, resolveFrom } from '../../../source/paths.ts';
import type { Source } from '../../../source/source.ts';
import { isRelative } from '../../../story/check/exports.ts';
import { type Occurrence, occurrence } from '../model/model.ts';
import type { Workspace } from '../workspace/workspace.ts';

/** A bundler may take `clock.js` for `clock.ts`. */
export const moduleAt = (workspace: Workspace, path: string): Source | undefined =>
  [path, path.replace(/js$/, 'ts'), path.replace(/js$/, 'tsx')]
    .map((file) => workspace.source(file))
    .find(({ text }) => text);

const nameOf = (node: Identifier | Literal) => (node.type === 'Identifier' ? node.name : String(node.value));

function bodyOf({ text }: Source): Program['body'] | undefined {
  try {
    return parseModule(text).body;
  } catch {
    return undefined;
  }
}

export function findExport(
  workspace: Workspace,
  path: string,
  name: string,
  seen = new Set<string>(),
): Occurrence | undefined {
  const source = moduleAt(workspace, path);
  if (!source || seen.has(`${path} ${name}`)) return undefined;
  seen.add(`${path} ${name}`);
  const follow = ({ value }: Literal, inner: string) =>
    isRelative(String(value))
      ? findExport(workspace, resolveFrom(folderOf(path), String(value)), inner, seen)
      : undefined;
  const body = bodyOf(source);
  // TypeScript, or a file that is being edited.
  if (!body) return declaredIn(source, name, true) ?? declaredIn(source, name, false);

  const local = (inner: string, otherwise: Node): Occurrence | undefined => {
    for (const node of body) {
      if (node.type === 'ImportDeclaration') {
        const taken = node.specifiers.find((specifier) => specifier.local.name === inner);
        if (taken) return follow(node.source, taken.type === 'ImportSpecifier' ? nameOf(taken.imported) : 'default');
      }
      const declaration = node.type === 'ExportNamedDeclaration' ? node.declaration : node;
      const ids =
        declaration?.type === 'VariableDeclaration'
          ? declaration.declarations.map(({ id }) => id)
          : declaration?.type === 'FunctionDeclaration' || declaration?.type === 'ClassDeclaration'
            ? [declaration.id]
            : [];
      const id = ids.find((one) => one.type === 'Identifier' && one.name === inner);
      if (id) return definedAt(source, id, inner);
    }
    return otherwise.end > otherwise.start ? definedAt(source, otherwise, inner) : undefined;
  };

  for (const node of body) {
    if (node.type === 'ExportDefaultDeclaration' && name === 'default') {
      const { declaration } = node;
      if (declaration.type === 'Identifier') return local(declaration.name, declaration);
      return definedAt(
        source,
        ('id' in declaration && declaration.id) || { start: node.start, end: declaration.start - 1 },
        name,
      );
    }
    if (node.type !== 'ExportNamedDeclaration') continue;
    const passed = node.specifiers.find(({ exported }) => nameOf(exported) === name);
    if (passed && node.source)
      return follow(node.source, nameOf(passed.local)) ?? definedAt(source, passed.exported, name);
    if (passed) return local(nameOf(passed.local), passed.local);
    const own = node.declaration && local(name, { ...node, end: node.start });
    if (own && own.source === source && node.start <= own.start && own.end <= node.end) return own;
  }
  for (const node of body) {
    const found = node.type === 'ExportAllDeclaration' && !node.exported && follow(node.source, name);
    if (found) return found;
  }
  return undefined;
}

function declaredIn(source: Source, name: string, isExported: boolean): Occurrence | undefined {
  const head = `^(?:export\\s+)${isExported ? '' : '?'}(?:async\\s+)?(?:function\\*?|const|let|var|class|enum)\\s+`;
  const match = new RegExp(`(?<=${head})${name.replaceAll('$', '\\$')}(?![\\w$])`, 'm').exec(source.text);
  return match ? definedAt(source, { start: match.index, end: match.index + name.length }, name) : undefined;
}

function definedAt(source: Source, { start, end }: { start: number; end: number }, name: string): Occurrence {
  const line = source.lineText(source.locate(start).line);
  const [, list] =
    /^\s*(?:=\s*(?:async\s*)?(?:function\s*)?)?\(([^()]*)\)/.exec(source.text.slice(end, end + 500)) ?? [];
  return {
    ...occurrence(source.span(start, end), 'function', name, 'declaration'),
    heading: line
      .replace(/(?<=\)[^()]*?)\s*(?:\{|=>).*/, '')
      .trim()
      .slice(0, 200),
    params: list
      ?.split(',')
      .map((param) => param.trim())
      .filter(Boolean),
  };
}
