import { generate, type Options } from 'astring';
import type * as ES from 'estree';
import type { Source, Span } from '../source/source.ts';
import * as js from './builders.ts';
import { generator } from './generator.ts';
import { encodeSegment, ORIGIN, type Segment } from './segments.ts';

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
  file?: string;
}

/** Printed code with its own part of the map. A chunk does not depend on its neighbours, so it can be cached. */
export interface Chunk {
  code: string;
  /** The position at which it ends; lines count from 0. */
  line: number;
  column: number;
  sources: Source[];
  first: Segment | undefined;
  /** The segments after the first. Each is relative to the one before, so these hold wherever the chunk is put. */
  rest: string;
  last: Segment | undefined;
}

/** Takes astring's output and earlier chunks, and keeps the position for the map. */
class ChunkWriter implements Chunk {
  code = '';
  line = 0;
  column = 0;
  readonly sources: Source[] = [];
  first: Segment | undefined;
  rest = '';
  last: Segment | undefined;
  #pending: Span | undefined;

  /** Where several nodes start at once, the outermost one is mapped. */
  mark(origin: Span): void {
    this.#pending ??= origin;
  }

  write(code: string): void {
    if (code === '') return;
    if (this.#pending) {
      const { source, start } = this.#pending;
      const { line, column } = source.locate(start);
      this.#pending = undefined;
      this.#add({
        generatedLine: this.line,
        generatedColumn: this.column,
        source: this.#indexOf(source),
        line: line - 1,
        column: column - 1,
      });
    }
    this.code += code;
    // astring writes a line break only at the end of a piece.
    if (code.charCodeAt(code.length - 1) === 10) {
      this.line++;
      this.column = 0;
    } else this.column += code.length;
  }

  /** A chunk of several sources must share none with what came before. */
  append({ code, line, column, sources, first, rest, last }: Chunk): void {
    if (first && last) {
      const [offset = 0] = sources.map((source) => this.#indexOf(source));
      const moved = (segment: Segment): Segment => ({
        generatedLine: this.line + segment.generatedLine,
        generatedColumn: segment.generatedColumn + (segment.generatedLine === 0 ? this.column : 0),
        source: offset + segment.source,
        line: segment.line,
        column: segment.column,
      });
      this.#add(moved(first));
      this.rest += rest;
      this.last = moved(last);
    }
    this.code += code;
    this.column = column + (line === 0 ? this.column : 0);
    this.line += line;
  }

  /** Not `lastIndexOf`: V8 gives its result as a float, and then has to convert every segment that is made. */
  #indexOf(source: Source): number {
    const { sources } = this;
    const index = sources.at(-1) === source ? sources.length - 1 : sources.indexOf(source);
    return index < 0 ? sources.push(source) - 1 : index;
  }

  #add(segment: Segment): void {
    if (this.last) this.rest += encodeSegment(segment, this.last);
    this.first ??= segment;
    this.last = segment;
  }
}

function print(node: ES.Node, startingIndentLevel: number): Chunk {
  const writer = new ChunkWriter();
  // astring's types ask for a Node stream and its own generator type; it only calls `write` and the methods.
  generate(node, { generator, output: writer, startingIndentLevel } as unknown as Options);
  // Reading a string makes V8 join the thousands of pieces that it was built from, which frees them.
  writer.code.charCodeAt(0);
  writer.rest.charCodeAt(0);
  return writer;
}

export const printChunk = (body: ES.Program['body']): Chunk =>
  print({ type: 'Program', sourceType: 'module', body }, 0);

/**
 * Prints a property now, for a place `depth` indents deep. Its tree can then be collected while it is young, which
 * costs far less than keeping the trees of a whole file.
 */
export function printAhead(property: ES.Property, depth: number): ES.Property {
  return { ...js.property('', js.literal(null)), printed: print(property, depth) };
}

/** Joins chunks, with a blank line between them. */
export function joinChunks(chunks: Chunk[], pathOf: (source: Source) => string): { code: string; map: SourceMap } {
  const writer = new ChunkWriter();
  for (const chunk of chunks) {
    if (writer.line > 0) writer.write('\n');
    writer.append(chunk);
  }
  const { code, sources, first, rest } = writer;
  const mappings = first ? encodeSegment(first, ORIGIN) + rest : '';
  const sourcesContent = sources.map(({ text }) => text);
  return { code, map: { version: 3, sources: sources.map(pathOf), sourcesContent, names: [], mappings } };
}

/** A map's sources are paths until it is written out. Debuggers read them as URLs, in which these marks mean more. */
export const withUrlSources = (map: SourceMap): SourceMap => ({
  ...map,
  sources: map.sources.map((path) => path.replace(/[%#?]/g, encodeURIComponent)),
});
