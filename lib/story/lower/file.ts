import type * as ES from 'estree';
import * as js from '../../emit/builders.ts';
import type { Chunk } from '../../emit/chunk.ts';
import { printChunk } from '../../emit/print.ts';
import type { Type } from '../../expression/dialect.ts';
import type { StoryFile } from '../tree.ts';
import { lowerFirstValue, lowerNewValue } from './assignment.ts';
import { opener } from './chapter.ts';
import { mirrored, mirrorOf } from './debug.ts';
import { type LoweredNode, lowerNode } from './node.ts';
import { type Setting, StoryScope } from './scope.ts';

/** A file's part of the module, and what the rest of the module needs to know of it. */
export interface LoweredFile {
  chunk: Chunk;
  /** The nodes of a fetched file. */
  chapter: Chunk | undefined;
  shadowed: Set<string>;
  /** With `debug`. */
  locals: Set<string>;
  runtime: Set<string>;
  assigned: Map<string, Set<Type>>;
  scopedNames: Set<string>;
  /** Whether any of its text has a value in it. */
  prints: boolean;
  hasEffects: boolean;
}

const tallObject = (properties: ES.Property[]) => properties.length > 0 && js.tall(js.object(properties));

/** Code comes before text, so that a breakpoint on a line finds the statement that says it. */
export const nodeFields = (nodes: LoweredNode[]) => ({
  nodes: tallObject(nodes.map(({ play }) => play)),
  scripts: tallObject(nodes.map(({ script }) => script)),
});

export const storedField = ({ stored }: StoryScope) => ({ stored: tallObject([...stored.values()]) });

function lowerChapter(contents: js.Expression, scope: StoryScope): Chunk {
  const { symbols, mirroredLocals, dialect, runtime, options, stored, imported, binding } = scope;
  const { declarations = [], mirror } = options.debug ? mirrorOf(symbols, mirroredLocals, dialect, runtime) : {};
  const others = stored.size + imported.size > 0 ? [binding] : [];
  return printChunk([...declarations, opener(mirror ? mirrored(contents, mirror) : contents, runtime, others)]);
}

export function lowerFile({ nodes, directives, source }: StoryFile, setting: Setting): LoweredFile {
  const scope = new StoryScope(setting);
  const declared: js.Expression[] = [];
  const computed: ES.Property[] = [];
  for (const directive of directives) {
    if (directive.kind !== 'declare' && directive.kind !== 'set') continue;
    const { name } = directive.variable;
    let value: js.Expression;
    if (directive.kind === 'set') value = lowerNewValue(directive, scope);
    else {
      const first = lowerFirstValue(directive, scope);
      scope.noteAssigned(name, first.type);
      value = first.js;
    }
    if (scope.symbols.variables.get(name)?.computed)
      computed.push(js.method(name, ['run', 'vars'], [js.from(directive, js.returns(value))]));
    else declared.push(js.from(directive, js.array([js.literal(name), js.arrow(['run', 'vars'], value)])));
  }

  const lowered = nodes.map((node) => lowerNode(node, scope));
  const definition = js.record({
    declared: declared.length > 0 && js.tall(js.array(declared)),
    computed: tallObject(computed),
    ...(scope.isFetched ? { headers: tallObject(lowered.flatMap(({ header }) => header ?? [])) } : nodeFields(lowered)),
    ...storedField(scope),
    // Getters, since what a module exports may change.
    imported: tallObject([...scope.imported].map(js.getter)),
  });
  // The closing mark puts even a file without code into the source map.
  const marked = (object: ES.ObjectExpression) => js.from(source.span(source.text.length), js.tall(object));
  const chapter = scope.isFetched ? lowerChapter(marked(js.record(nodeFields(lowered))), scope) : undefined;
  const value = setting.options.debug ? mirrored(marked(definition)) : marked(definition);
  return {
    chunk: printChunk([js.declare('const', setting.binding, value)]),
    chapter,
    locals: scope.mirroredLocals,
    shadowed: scope.shadowed,
    runtime: scope.runtime.used,
    assigned: scope.assigned,
    scopedNames: scope.scopedNames,
    prints: scope.prints,
    hasEffects: scope.hasEffects,
  };
}
