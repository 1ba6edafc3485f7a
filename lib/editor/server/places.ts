import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Location, Position, Range, TextDocumentPositionParams } from 'vscode-languageserver';
import { normalize } from '../../source/paths.ts';
import type { Span } from '../../source/source.ts';
import type { Workspace } from '../features/index.ts';

/** Between the protocol's URIs and positions, and the features' paths and offsets. */
export class Places {
  readonly #workspace: Workspace;
  /** As the editor spelt them. */
  readonly #uris = new Map<string, string>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  pathOf(uri: string): string {
    const path =
      filePathOf(uri) ??
      `/${encodeURIComponent(uri.replace(/[?#].*/, ''))}/${uri
        .replace(/[?#].*/, '')
        .split(/[/:]/)
        .at(-1)}`;
    this.#uris.set(path, uri);
    return path;
  }

  uriOf(path: string): string {
    return this.#uris.get(path) ?? pathToFileURL(path).href;
  }

  offsetOf(path: string, { line, character }: Position): number {
    const source = this.#workspace.source(path);
    const start = source.lineStarts[line];
    if (start === undefined) return source.text.length;
    return start + Math.max(0, Math.min(character - this.#markOn(path, line), source.lineText(line + 1).length));
  }

  at({ textDocument, position }: TextDocumentPositionParams): [path: string, offset: number] {
    const path = this.pathOf(textDocument.uri);
    return [path, this.offsetOf(path, position)];
  }

  /** From a line and a column that count from 1. */
  position(path: string, line: number, column: number): Position {
    return { line: line - 1, character: column - 1 + this.#markOn(path, line - 1) };
  }

  range({ source, start, end }: Span): Range {
    const [from, to] = [source.locate(start), source.locate(end)];
    return {
      start: this.position(source.path, from.line, from.column),
      end: this.position(source.path, to.line, to.column),
    };
  }

  location(span: Span): Location {
    return { uri: this.uriOf(span.source.path), range: this.range(span) };
  }

  /** An editor that sends a byte-order mark counts it, and the compiler does not. */
  #markOn(path: string, line: number): number {
    return Number(line === 0 && this.#workspace.layout.host.unsaved.get(path)?.charCodeAt(0) === 0xfeff);
  }
}

/** Undefined for text that is in no file, such as an editor's `untitled:`. */
function filePathOf(uri: string): string | undefined {
  try {
    return normalize(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}
