import { generate, type Options } from 'astring';
import type * as ES from 'estree';
import { encode } from 'source-map/lib/base64-vlq.js';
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

const ORIGIN: Segment = { generatedColumn: 0, source: 0, line: 0, column: 0 };

const encodeSegment = (segment: Segment, previous: Segment): string =>
  encode(segment.generatedColumn - previous.generatedColumn) +
  encode(segment.source - previous.source) +
  encode(segment.line - previous.line) +
  encode(segment.column - previous.column);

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
  mappings = '';
  /** The generated line that `mappings` has reached. */
  #mappedLine = 1;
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
    const { line, column } = source.locate(start);
    const segment = { generatedColumn: this.column, source: index, line: line - 1, column: column - 1 };
    const previous = this.last ?? ORIGIN;
    const linesPassed = this.line - this.#mappedLine;
    if (this.last && linesPassed === 0) this.mappings += `,${encodeSegment(segment, previous)}`;
    else this.mappings += ';'.repeat(linesPassed) + encodeSegment(segment, { ...previous, generatedColumn: 0 });
    this.#mappedLine = this.line;
    this.last = segment;
    this.first ??= this.last;
  }
}

export function printChunk(body: ES.Program['body']): Chunk {
  const writer = new ChunkWriter();
  const program: ES.Program = { type: 'Program', sourceType: 'module', body };
  // astring's types ask for a Node stream and its own generator type; it only calls `write` and the methods.
  generate(program, { generator, output: writer } as unknown as Options);
  const { code, line, mappings, sources, first, last } = writer;
  return { code, lines: line - 1, mappings, sources, first, last };
}

/** Joins chunks, which map to different files, with a blank line between them. */
export function joinChunks(chunks: Chunk[], pathOf: (source: Source) => string): { code: string; map: SourceMap } {
  const sources: Source[] = [];
  let mappings = '';
  let previous = ORIGIN;
  for (const chunk of chunks) {
    const { first, last } = chunk;
    let linesEnded = 0;
    if (first && last) {
      // Segments are relative to the one before, so only a chunk's first one changes.
      mappings += chunk.mappings.replace(/[^;,]+/, encodeSegment({ ...first, source: sources.length }, previous));
      for (let at = chunk.mappings.indexOf(';'); at >= 0; at = chunk.mappings.indexOf(';', at + 1)) linesEnded++;
      previous = { ...last, generatedColumn: 0, source: sources.length + last.source };
      sources.push(...chunk.sources);
    }
    mappings += ';'.repeat(chunk.lines + 1 - linesEnded);
  }
  const sourcesContent = sources.map(({ text }) => text);
  const map: SourceMap = { version: 3, sources: sources.map(pathOf), sourcesContent, names: [], mappings };
  return { code: chunks.map(({ code }) => code).join('\n'), map };
}

/** A map's sources are paths until it is written out. Debuggers read them as URLs, in which these marks mean more. */
export const withUrlSources = (map: SourceMap): SourceMap => ({
  ...map,
  sources: map.sources.map((path) => path.replace(/[%#?]/g, encodeURIComponent)),
});
