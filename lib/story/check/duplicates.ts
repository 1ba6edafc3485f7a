import type { Diagnostics } from '../../source/diagnostics.ts';
import { placeOf, type Span } from '../../source/source.ts';

export type IsNew = (kind: string, name: string, at: Span) => boolean;

export function duplicateFinder(diagnostics: Diagnostics): IsNew {
  const firsts = new Map<string, Span>();
  return (kind, name, at) => {
    const first = firsts.get(`${kind} ${name}`);
    if (first)
      diagnostics.report(
        'duplicate-name',
        at,
        `The ${kind} "${name}" already exists.`,
        `The first is at ${placeOf(first)}. Rename or remove one.`,
      );
    else firsts.set(`${kind} ${name}`, at);
    return !first;
  };
}
