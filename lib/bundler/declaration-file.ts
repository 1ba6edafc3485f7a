// The file in which TypeScript, with `allowArbitraryExtensions`, looks for the types of an imported story.
import { existsSync, readFileSync } from 'node:fs';

const HEADER = '// Written by Spinneret. Edits will be lost; delete this line to keep them.';

/** The declarations of `file` by their path; empty if they are there already, or if someone's own file is. */
export function outdatedDeclarations(file: string, dts: string): Map<string, string> {
  const path = file.replace(/\.[^./\\]*$|$/, '.d$&.ts');
  const content = `${HEADER}\n${dts}`;
  const existing = existsSync(path) ? readFileSync(path, 'utf8').replaceAll('\r\n', '\n') : HEADER;
  return new Map(existing.startsWith(HEADER) && existing !== content ? [[path, content]] : []);
}
