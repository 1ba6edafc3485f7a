import type { Diagnostic } from '../source/diagnostics.ts';
import { formatDiagnostic } from '../source/frame.ts';

/** Diagnostics as an error to throw or emit. It has no stack, which would show only Spinneret's insides. */
export function errorOf(diagnostics: Diagnostic[]): Error {
  const error = new Error(diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)).join('\n\n'));
  error.stack = '';
  return error;
}
