// The parts of a story's module that belong to no one file: its imports, and the definition that it exports.
import type * as ES from 'estree';
import * as js from '../../emit/builders.ts';
import type { Chunk } from '../../emit/chunk.ts';
import { printChunk } from '../../emit/print.ts';
import type { Job } from '../../language/language.ts';
import type { CheckedStory } from '../checked.ts';
import { emptyValue, type Symbols } from '../symbols.ts';
import { toolbox } from './chapter.ts';
import { sharedMirror } from './debug.ts';
import { nodeFields } from './file.ts';
import { lowerGroup } from './node.ts';
import { StoryScope } from './scope.ts';

/** The runtime's functions that answer from memory when a statement is played again. */
const REPLAYED = /^(?:(?:call|run)(?:Game|Import)|generate)/;

const objectOf = <T>(entries: Iterable<[string | number, T]>, lower: (value: T) => js.Expression) => {
  const properties = [...entries].map(([key, value]) => js.property(String(key), lower(value)));
  return properties.length > 0 && js.tall(js.object(properties));
};

export const dynamicImport = (specifier: string): js.Expression =>
  js.arrow([], { type: 'ImportExpression', source: js.literal(specifier) });

const unbundledImport = (source: js.Expression): js.Expression => ({
  type: 'ImportExpression',
  source,
  hints: ['@vite-ignore', 'webpackIgnore: true'],
});

/** The modules that a story fetches. */
export interface Fetched {
  /** The languages that have a translation. */
  translated?: string[];
  /** With chapters, each file with the way to fetch it, and the runtime's functions that they are given. */
  chapters?: { files: js.Expression[]; tools: Set<string> } | undefined;
}

export function linkModule(
  story: CheckedStory,
  { translated = [], chapters }: Fetched,
  { options, diagnostics }: Job,
): Chunk[] {
  const { dialect, symbols, lowered, name, start } = story;
  const scope = new StoryScope({ dialect, symbols, options, diagnostics, binding: '' });
  const { runtime } = scope;
  for (const file of lowered) for (const used of file.runtime) runtime.use(used);

  const groups = [...symbols.nodes.values()].flatMap((members) =>
    members[0]?.when.length ? [lowerGroup(members[0], members, scope)] : [],
  );
  const files = [...(chapters?.files ?? lowered.map((_, index) => js.id(`file${index + 1}`)))];
  if (groups.length > 0) files.push(js.tall(js.record(nodeFields(groups))));
  const stored = [...symbols.variables].filter(([, { computed }]) => !computed);
  const specifierOf = options.translationSpecifier ?? ((locale) => `./${story.stem}.${locale}.js`);
  const modules = objectOf(new Map(translated.map((locale) => [locale, specifierOf(locale)])), dynamicImport);
  const keepers = keepersOf(scope);
  const callsGame = [...runtime.used].some((name) => REPLAYED.test(name));
  const hasEffects = callsGame || lowered.some((file) => file.hasEffects);
  const hasSeveralNodes = symbols.keys.size + groups.length > 1;
  const hasConditions = groups.length > 0 || [...symbols.keys.keys()].some(({ condition }) => condition);

  const definition = js.record({
    name: js.literal(name),
    start: js.literal(start),
    languages: js.data([options.locale ?? 'en', ...translated]),
    variables: objectOf(stored, ({ type }) => js.literal(emptyValue(type, symbols))) || js.object([]),
    files: chapters ? js.tall(js.array(files)) : js.array(files),
    print: lowered.some(({ prints }) => prints) && runtime.use(dialect.print),
    refuses:
      dialect.typing !== 'none' &&
      symbols.variables.size > 0 &&
      runtime.use(stored.length < symbols.variables.size ? 'refuseSmartOrOtherTypes' : 'refuseOtherTypes'),
    renamedNodes: symbols.renamedNodes.size > 0 && js.data([...symbols.renamedNodes]),
    renamedVariables: symbols.renamedVariables.size > 0 && js.data([...symbols.renamedVariables]),
    listChanges: hasEffects && runtime.use('listChanges'),
    followSplits: hasSeveralNodes && runtime.use('followSplits'),
    followPast: (hasEffects || hasSeveralNodes) && runtime.use('followPast'),
    followGroups: groups.length > 0 && runtime.use('followGroups'),
    followTag: story.files.some(({ summary }) => summary.tagged.length > 0) && runtime.use('followTag'),
    replay: callsGame && runtime.use('replay'),
    playWaiting: callsGame && runtime.use('playWaiting'),
    candidatesOf: hasConditions && runtime.use('candidatesOf'),
    countPick: groups.length > 0 && runtime.use('countPick'),
    ids: objectOf(symbols.ids, js.literal),
    tables: objectOf(symbols.tables, (rows) => js.arrow([], js.tall(js.array(rows.map(js.data))))),
    generators: objectOf(symbols.generators, js.data),
    timers: runtime.used.has('startTimer') && runtime.use('timers'),
    keepers: keepers.length > 0 && js.array(keepers),
    translations: !chapters && modules && runtime.call('translatable', modules),
    translate: chapters && modules && runtime.use('translateChapters'),
    refetch: chapters && js.arrow(['address'], unbundledImport(js.id('address'))),
    tools: chapters && toolbox(chapters.tools, runtime),
  });
  const exported = js.exportDefault(runtime.call(chapters ? 'createChapters' : 'createStory', js.tall(definition)));
  const locals = new Set(lowered.flatMap((file) => [...file.locals]));
  const mirror = options.debug ? sharedMirror(symbols, locals, dialect, runtime) : [];
  const head = printChunk([runtime.declaration(dialect.runtime), ...importsOf(symbols), ...mirror]);
  return [head, ...lowered.map(({ chunk }) => chunk), printChunk([exported])];
}

/** The parts of the runtime that carry this story's marks, timers, generators and enums across edits. */
function keepersOf({ symbols, runtime }: StoryScope): js.Expression[] {
  const stored = [...symbols.variables].filter(([, { computed }]) => !computed);
  const enums = [...symbols.enums].flatMap(([type, { cases }]) => {
    const variables = stored.filter(([, variable]) => variable.type === type).map(([name]) => name);
    return variables.length > 0 ? { cases: Object.fromEntries(cases), variables } : [];
  });
  return [
    ['timesSeen', 'pickLine', 'enterGroup'].some((name) => runtime.used.has(name)) && runtime.use('keepMarks'),
    runtime.used.has('startTimer') && runtime.use('timers'),
    runtime.used.has('setLocal') && symbols.renamedVariables.size > 0 && runtime.use('keepLocals'),
    symbols.generators.size > 0 && runtime.use('keepGenerators'),
    enums.length > 0 && runtime.call('keepEnums', js.data(enums)),
  ].filter((keeper) => keeper !== false);
}

function importsOf({ imports }: Symbols): ES.ImportDeclaration[] {
  const bySpecifier = new Map<string, [string, string][]>();
  for (const { specifier, imported, binding } of imports.values()) {
    bySpecifier.set(specifier, [...(bySpecifier.get(specifier) ?? []), [imported, binding]]);
  }
  return [...bySpecifier].map(([specifier, bindings]) => js.importFrom(specifier, bindings));
}
