// The checks on variables that need the whole story.
import { constantMeant } from '../../expression/habits.ts';
import { type Name, walk } from '../../expression/tree.ts';
import type { Diagnostics } from '../../source/diagnostics.ts';
import { type Advice, lineAbove, withChanges } from '../../source/fixes.ts';
import { LIMITS } from '../../source/limits.ts';
import { textOf } from '../../source/source.ts';
import { didYouMean, nearest, suggest } from '../../source/spelling.ts';
import type { StoryDialect } from '../dialect.ts';
import type { LoadedFile } from '../load.ts';
import type { Symbols } from '../symbols.ts';
import { Inference } from './infer.ts';

export function inferTypes(
  dialect: StoryDialect,
  files: LoadedFile[],
  symbols: Symbols,
  diagnostics: Diagnostics,
): void {
  const inference = new Inference(dialect, symbols);
  const hasBareMembers = symbols.enums.size > 1;
  const isKnownFunction = (name: string) => symbols.functions.has(name) || dialect.builtins.has(name);
  // A file that uses only what is already settled has nothing to teach, and on a rebuild that is most of them.
  const unsettled = files.filter(
    ({ summary: { reads, writes, calls } }) =>
      hasBareMembers ||
      ![...reads.keys(), ...writes.keys()].every((name) => inference.knows(name)) ||
      ![...calls.keys()].every(isKnownFunction),
  );
  for (const file of unsettled) inference.file(file);
  inference.finish();

  for (const variable of symbols.variables.values()) {
    if (variable.type === 'any') variable.type = dialect.defaultType ?? 'any';
    if (variable.type !== 'any') continue;
    const written = textOf(variable.at);
    const typed = [...symbols.variables.values()]
      .filter(({ type }) => type !== 'any' && type !== 'error')
      .map(({ at }) => textOf(at));
    const hint = suggest(written, typed, declaring(variable.at, files));
    diagnostics.report('cannot-infer', variable.at, `Nothing shows what type ${written} has.`, hint);
    variable.type = 'error';
  }
  checkSmartVariables(symbols, diagnostics);
}

/** A variable whose uses settle no type is as a rule only shown, and so is text. */
function declaring(use: Name, files: LoadedFile[]): Advice {
  const declaration = `<<declare ${textOf(use)} = "">>`;
  const { nodes = [] } = files.find(({ source }) => source === use.source) ?? {};
  const [first] = nodes.find(({ closer }) => closer.start > use.start)?.body ?? [];
  const hint = `Declare it with a first value, such as ${declaration}.`;
  return withChanges(hint, `Add ${declaration}`, first ? [lineAbove(first, declaration)] : []);
}

function checkSmartVariables({ variables }: Symbols, diagnostics: Diagnostics): void {
  const depths = new Map<string, number>();
  const depthOf = (name: string, path: string[]): number => {
    const variable = variables.get(name);
    const value = variable?.computed && variable.declaration?.value;
    if (!value) return 0;
    let depth = depths.get(name);
    if (depth !== undefined) return depth;
    if (path.includes(name)) {
      const circle = [...path.slice(path.indexOf(name)), name].map((step) => `$${step}`).join(' -> ');
      diagnostics.report(
        'bad-declaration',
        variable.at,
        `These smart variables depend on each other: ${circle}.`,
        'Give one of them a plain value.',
      );
      return 0;
    }
    const used: string[] = [];
    walk(value, (node) => node.kind === 'name' && used.push(node.name));
    depth =
      path.length > LIMITS.nesting
        ? path.length
        : 1 + used.reduce((deepest, other) => Math.max(deepest, depthOf(other, [...path, name])), 0);
    if (depth === LIMITS.nesting + 1) {
      diagnostics.report(
        'limit-exceeded',
        variable.at,
        `Smart variables build on each other deeper than the limit of ${LIMITS.nesting}.`,
        'Give one of them a plain value.',
      );
    }
    depths.set(name, depth);
    return depth;
  };
  for (const name of variables.keys()) depthOf(name, []);
}

/** In an untyped story a misspelled name is silently null, so it gets a warning. Columns of tables are names too. */
export function warnOfUnsetNames(
  files: LoadedFile[],
  scoped: Set<string>,
  { variables, tables }: Symbols,
  diagnostics: Diagnostics,
): void {
  const columns = new Set([...tables.values()].flatMap(([row = {}]) => Object.keys(row)));
  const set = new Set(files.flatMap(({ summary }) => [...summary.writes.keys()]));
  for (const [name, { declaration }] of variables) if (declaration) set.add(name);
  for (const [name, { at }] of variables) {
    if (set.has(name)) continue;
    // A scope may supply any name, so there only one that is nearly a column's is reported.
    if (scoped.has(name) && (columns.has(name) || !nearest(name, columns, 1))) continue;
    const constant = constantMeant(name);
    const hint = constant
      ? didYouMean(name, constant)
      : suggest(name, scoped.has(name) ? columns : set, `If the game sets it, say so with <<declare ${name} = null>>.`);
    diagnostics.report('never-set', at, `"${name}" is read, but the story never sets it.`, hint);
  }
}
