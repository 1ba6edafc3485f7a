import { styleText } from 'node:util';
import { messageOf } from '../../../runtime/errors.ts';
import { CompileError } from '../../evaluate.ts';
import type { Diagnostic } from '../../source/diagnostics.ts';
import { formatDiagnostic, printable } from '../../source/frame.ts';
import { counted } from '../../source/words.ts';

export type Style = Parameters<typeof styleText>[0];

/** Colours text if `stream` is a terminal that wants colour. */
export function painterFor(stream: NodeJS.WriteStream): (style: Style, text: string) => string {
  return stream.isTTY && stream.hasColors() ? (style, text) => styleText(style, text) : (_, text) => text;
}

export const hasErrors = (diagnostics: Diagnostic[]): boolean =>
  diagnostics.some(({ severity }) => severity === 'error');

/** Scripts that share an include would each repeat its diagnostics. */
export function withoutRepeats(diagnostics: Diagnostic[]): Diagnostic[] {
  return [
    ...new Map(
      diagnostics.map((found) => [`${found.path}:${found.line}:${found.column}:${found.message}`, found]),
    ).values(),
  ];
}

export function printDiagnostics(diagnostics: Diagnostic[]): void {
  if (diagnostics.length === 0) return;
  const paint = painterFor(process.stderr);
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const total = `${counted(errors, 'error')}, ${counted(diagnostics.length - errors, 'warning')}`;
  console.error([...diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, paint)), total].join('\n\n'));
}

/** An error's message without its stack, which would show the user only Spinneret's insides. */
export const describeError = (error: unknown): string =>
  `${painterFor(process.stderr)('red', 'error')}: ${printable(messageOf(error))}`;

export function printError(error: unknown): void {
  if (error instanceof CompileError) printDiagnostics(error.diagnostics);
  else console.error(describeError(error));
}
