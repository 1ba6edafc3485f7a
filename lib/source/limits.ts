import { MOST_DICE } from '../../runtime/limits.ts';
import { Refusal } from './diagnostics.ts';
import type { Span } from './source.ts';

/** Bounds on what the compiler reads; docs/limits.md gives the reasons. Run-time bounds are in runtime/limits.ts. */
export const LIMITS = {
  fileBytes: 32 * 1024 * 1024,
  nesting: 200,
  operatorChain: 500,
  listLength: 10_000,
} as const;

export function tooDeep(span: Span, what: string): Refusal {
  const message = `${what} nest deeper than the limit of ${LIMITS.nesting}.`;
  return new Refusal('limit-exceeded', span, message, 'Move the inner part into a variable, node or file of its own.');
}

export const FILE_TOO_LARGE = {
  code: 'limit-exceeded',
  message: 'The file is larger than the limit of 32 MiB.',
  hint: 'Split it into several files.',
} as const;

export function refuseTooManyDice(count: number, span: Span): void {
  if (count <= MOST_DICE) return;
  throw new Refusal(
    'limit-exceeded',
    span,
    `A roll of ${count} dice is past the limit of ${MOST_DICE}.`,
    'Roll fewer dice.',
  );
}
