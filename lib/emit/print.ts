import { generate, type Options } from 'astring';
import type * as ES from 'estree';
import { encode } from 'source-map/lib/base64-vlq.js';
import { SourceMapGenerator } from 'source-map/lib/source-map-generator.js';
import type { Source, Span } from '../source/source.ts';
import { generator } from './generator.ts';

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
  file?: string;
}

/** The four numbers of a source map segment, before they are made relative. */
interface Segment {
  generatedColumn: number;
  source: number;
  line: number;
  column: number;
}

/** Printed statements with their own part of the map. A chunk does not depend on its neighbours, so it can be cached. */
export interface Chunk {
  code: string;
  lines: number;
  mappings: string;
  sources: Source[];
  first: Segment | undefined;
  last: Segment | undefined;
}

/** Takes astring's output, and keeps the position for the map. */
class ChunkWriter {
  code = '';
  line = 1;
  column = 0;
  first: Segment | undefined;
  last: Segment | undefined;
  readonly sources: Source[] = [];
  readonly map = new SourceMapGenerator({ skipValidation: true });
  #pending: Span | undefined;

  /** Where several nodes start at once, the outermost one is mapped. */
  mark(origin: Span): void {
    this.#pending ??= origin;
  }

  write(code: string): void {
    if (code === '') return;
    if (this.#pending) this.#addMapping(this.#pending);
    this.code += code;
    // astring writes a line break only at the end of a piece.
    if (code.charCodeAt(code.length - 1) === 10) {
      this.line++;
      this.column = 0;
    } else this.column += code.length;
  }

  #addMapping({ source, start }: Span): void {
    this.#pending = undefined;
    let index = this.sources.lastIndexOf(source);
    if (index < 0) index = this.sources.push(source) - 1;
    const original = source.locate(start);
    original.column--;
    this.map.addMapping({ source: String(index), original, generated: { line: this.line, column: this.column } });
    this.last = { generatedColumn: this.column, source: index, line: original.line - 1, column: original.column };
    this.first ??= this.last;
  }
}

export function printChunk(body: ES.Program['body']): Chunk {
  const writer = new ChunkWriter();
  const program: ES.Program = { type: 'Program', sourceType: 'module', body };
  // astring's types ask for a Node stream and its own generator type; it only calls `write` and the methods.
  generate(program, { generator, output: writer } as unknown as Options);
  const { code, line, sources, first, last } = writer;
  return { code, lines: line - 1, mappings: writer.map.toJSON().mappings, sources, first, last };
}

/** Joins chunks, which map to different files, with a blank line between them. */
export function joinChunks(chunks: Chunk[], pathOf: (source: Source) => string): { code: string; map: SourceMap } {
  const sources: Source[] = [];
  let mappings = '';
  let previous = { source: 0, line: 0, column: 0 };
  for (const chunk of chunks) {
    const { first, last } = chunk;
    let linesEnded = 0;
    if (first && last) {
      // Segments are relative to the one before, so only a chunk's first one changes.
      const { generatedColumn, line, column } = first;
      const rebased = [
        generatedColumn,
        sources.length - previous.source,
        line - previous.line,
        column - previous.column,
      ];
      mappings += chunk.mappings.replace(/[^;,]+/, rebased.map((value) => encode(value)).join(''));
      for (let at = chunk.mappings.indexOf(';'); at >= 0; at = chunk.mappings.indexOf(';', at + 1)) linesEnded++;
      previous = { ...last, source: sources.length + last.source };
      sources.push(...chunk.sources);
    }
    mappings += ';'.repeat(chunk.lines + 1 - linesEnded);
  }
  const sourcesContent = sources.map(({ text }) => text);
  const map: SourceMap = { version: 3, sources: sources.map(pathOf), sourcesContent, names: [], mappings };
  return { code: chunks.map(({ code }) => code).join('\n'), map };
}
