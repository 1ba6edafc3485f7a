import { type Diagnostic, Diagnostics } from '../source/diagnostics.ts';
import type { Job } from './language.ts';

interface Entry<T> {
  inputs: unknown[];
  result: T;
  diagnostics: Diagnostic[];
}

/** Does `work`, unless the job's cache holds its result for the same `inputs`. Either way, the job gets its diagnostics. */
export function cached<T>(
  { options: { cache }, diagnostics }: Job,
  key: string,
  inputs: unknown[],
  work: (diagnostics: Diagnostics) => T,
): T {
  if (!cache) return work(diagnostics);
  // Each caller has its own prefix for keys, and stores one type under it.
  let entry = cache.get(key) as Entry<T> | undefined;
  if (!entry?.inputs.every((input, index) => input === inputs[index])) {
    const own = new Diagnostics();
    try {
      entry = { inputs, result: work(own), diagnostics: own.list };
    } finally {
      diagnostics.add(own.list);
    }
    cache.set(key, entry);
  } else diagnostics.add(entry.diagnostics);
  return entry.result;
}
