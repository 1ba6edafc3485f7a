// Whether a file is written for 0.12m or for ph3.
import { Diagnostics } from '../../source/diagnostics.ts';
import type { Source } from '../../source/source.ts';
import { GRAMMARS, type Version } from './grammar.ts';
import { parseFile } from './parse.ts';

export function versionIn({ text }: Source): Version | undefined {
  const number = /^[^\S\r\n]*#ScriptVersion\s*\[\s*"?(\d)/m.exec(text)?.[1];
  return number === undefined ? undefined : number === '3' ? 'ph3' : '0.12m';
}

/** A file without a version is 0.12m, unless only ph3's way with backslashes can read it. */
export function guessVersion(source: Source): Version {
  const reads = (version: Version) => {
    const diagnostics = new Diagnostics();
    diagnostics.guard(() => parseFile(GRAMMARS[version], source, diagnostics));
    return !diagnostics.failed;
  };
  return source.text.includes('\\"') && !reads('0.12m') && reads('ph3') ? 'ph3' : '0.12m';
}
