// A line that cannot be read as the engine reads it is tried again, with each argument taken for a whole expression.
// Only types may show the need: in `let text := GetLabel n + 1`, the sum cannot be the result's.
import { Diagnostics } from '../../source/diagnostics.ts';
import type { Source } from '../../source/source.ts';

const OF_MISREADING = ['syntax', 'type-mismatch', 'argument-count'];

/** Runs `read` once, or again with the lines that failed. Undefined once an error has been reported. */
export function withSecondReading<T>(
  source: Source,
  diagnostics: Diagnostics,
  read: (looseLines: Set<number>, own: Diagnostics) => T,
): T | undefined {
  const attempt = (looseLines: Set<number>) => {
    const own = new Diagnostics();
    const result = own.guard(() => read(looseLines, own));
    return { result: own.failed ? undefined : result, found: own.list };
  };
  const first = attempt(new Set());
  const errors = first.found.filter(({ severity }) => severity === 'error');
  const isWorthIt = errors.length > 0 && errors.every(({ code }) => OF_MISREADING.includes(code));
  const second = isWorthIt ? attempt(new Set(errors.map(({ line }) => line))) : undefined;
  if (second?.result === undefined) {
    diagnostics.add(first.found);
    return first.result;
  }
  const message = 'The engine would refuse this line. It is read with its operators inside the arguments.';
  const hint = 'Put brackets around an argument that has operators.';
  const byLine = new Map(errors.map((error) => [error.line, error]));
  for (const { line, column } of byLine.values())
    diagnostics.report('likely-slip', source.span((source.lineStarts[line - 1] ?? 0) + column - 1), message, hint);
  diagnostics.add(second.found);
  return second.result;
}
