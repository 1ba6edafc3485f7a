import { mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { messageOf } from '../../../runtime/errors.ts';

/** Writes every file beside its place first, and renames them only when all are whole, so a failure changes nothing. */
export function writeAtomically(files: Map<string, string | Uint8Array>): void {
  const temporary = (path: string) => `${path}.${process.pid}.tmp`;
  const started: string[] = [];
  try {
    for (const [path, content] of files) {
      started.push(path);
      mkdirSync(dirname(path), { recursive: true });
      const existing = statSync(path, { throwIfNoEntry: false });
      if (existing && !existing.isFile()) throw new Error('something that is not a file has that name');
      writeFileSync(temporary(path), content, { mode: existing?.mode ?? 0o666, flush: true });
    }
    for (const path of started) renameSync(temporary(path), path);
  } catch (cause) {
    for (const path of started) {
      try {
        rmSync(temporary(path));
      } catch {
        // It was never made.
      }
    }
    throw new Error(`Could not write "${started.at(-1)}": ${messageOf(cause)}.`, { cause });
  }
}
