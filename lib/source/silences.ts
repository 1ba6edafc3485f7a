// The `spinneret-ignore` comments, which turn warnings off.
import type { Code } from './codes.ts';
import type { Source, Span } from './source.ts';

const IGNORE_COMMENT = /(?:\/\/|;)\s*spinneret-ignore(-file)?\b([^\r\n]*)/g;
const silences = new WeakMap<Source, Set<string>>();

/** A comment covers its own line, or the next when it stands alone; with `-file`, the whole file (line 0 here). */
function findSilences(source: Source): Set<string> {
  const found = new Set<string>();
  for (const { 1: wholeFile, 2: codes = '', index } of source.text.matchAll(IGNORE_COMMENT)) {
    const { line, column } = source.locate(index);
    const standsAlone = source.text.slice(index - column + 1, index).trim() === '';
    const covered = wholeFile ? 0 : line + Number(standsAlone);
    // A reason may follow the codes, after a colon or a dash.
    for (const code of codes.replace(/(?<=\S):.*|(?:^|\s)[-–—:].*/, '').match(/[\w-]+/g) ?? ['*'])
      found.add(`${covered} ${code}`);
  }
  silences.set(source, found);
  return found;
}

export function isSilenced(code: Code, { source, start }: Span): boolean {
  const found = silences.get(source) ?? findSilences(source);
  return [0, source.locate(start).line].some((line) => found.has(`${line} ${code}`) || found.has(`${line} *`));
}
