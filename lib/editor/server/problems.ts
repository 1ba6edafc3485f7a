import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Connection,
  DiagnosticSeverity,
  type Position,
  type Diagnostic as ProtocolDiagnostic,
  type Range,
} from 'vscode-languageserver';
import type { Diagnostic } from '../../source/diagnostics.ts';
import type { FixEdit } from '../../source/fixes.ts';
import { diagnostics, type Workspace } from '../features/index.ts';
import type { Places } from './places.ts';

/** Long enough for a request that came with the edit, such as completion, to be answered first. */
const PAUSE_MS = 20;

const isBefore = (a: Position, b: Position) => a.line < b.line || (a.line === b.line && a.character < b.character);

/** Publishes diagnostics, and offers their fixes. */
export class Problems {
  readonly #connection: Connection;
  readonly #workspace: Workspace;
  readonly #places: Places;
  readonly #versionOf: (uri: string) => number | undefined;
  /** What the editor shows for each path, as JSON. */
  readonly #shown = new Map<string, string>();
  #timer: NodeJS.Timeout | undefined;

  constructor(
    connection: Connection,
    workspace: Workspace,
    places: Places,
    versionOf: (uri: string) => number | undefined,
  ) {
    this.#connection = connection;
    this.#workspace = workspace;
    this.#places = places;
    this.#versionOf = versionOf;
  }

  /** The file at `edited` is answered even if its diagnostics stay the same. */
  publishSoon(edited?: string): void {
    if (edited !== undefined) this.#shown.set(edited, '');
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      try {
        this.#publish();
      } catch (error) {
        this.#connection.console.error(`The files could not be checked: ${error}`);
      }
    }, PAUSE_MS);
  }

  #publish(): void {
    const found = diagnostics(this.#workspace);
    for (const path of new Set([...found.keys(), ...this.#shown.keys()])) {
      const own = (found.get(path) ?? []).map((diagnostic) => this.#translated(diagnostic));
      const json = JSON.stringify(own);
      if (json === this.#shown.get(path)) continue;
      if (found.has(path)) this.#shown.set(path, json);
      else this.#shown.delete(path);
      const uri = this.#places.uriOf(path);
      this.#connection.sendDiagnostics({ uri, version: this.#versionOf(uri), diagnostics: own });
    }
  }

  fixes({ textDocument: { uri }, range, context }: CodeActionParams): CodeAction[] {
    if (context.only && !context.only.includes(CodeActionKind.QuickFix)) return [];
    const path = this.#places.pathOf(uri);
    return (diagnostics(this.#workspace).get(path) ?? []).flatMap((diagnostic) => {
      const { fix } = diagnostic;
      const shown = this.#translated(diagnostic);
      if (!fix || isBefore(range.end, shown.range.start) || isBefore(shown.range.end, range.start)) return [];
      const edits = fix.edits.map((edit) => ({ range: this.#range(path, edit), newText: edit.text }));
      const edit = { changes: { [uri]: edits } };
      return { title: fix.title, kind: CodeActionKind.QuickFix, diagnostics: [shown], isPreferred: true, edit };
    });
  }

  #range(path: string, { line, column, endLine, endColumn }: Omit<FixEdit, 'text'>): Range {
    return { start: this.#places.position(path, line, column), end: this.#places.position(path, endLine, endColumn) };
  }

  #translated(diagnostic: Diagnostic): ProtocolDiagnostic {
    const { severity, code, message, hint, path } = diagnostic;
    return {
      range: this.#range(path, diagnostic),
      severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
      code,
      source: 'spinneret',
      message: hint ? `${message}\n${hint}` : message,
    };
  }
}
