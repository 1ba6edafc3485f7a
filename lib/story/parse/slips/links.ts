// `[[Links]]`, as Twine and Yarn 1 write them.
import type { Hint } from '../../../source/diagnostics.ts';
import { indentOf, lineBreakOf, withBackslashes, withText } from '../../../source/fixes.ts';
import { type Span, textOf } from '../../../source/source.ts';
import { isWholeLine, offsetsOf } from './rows.ts';

export const UPGRADE = 'To convert a Yarn 1 file, run "spinneret upgrade --from yarn1".';

export interface OldLink {
  at: Span;
  label: string | undefined;
  target: string;
}

export function readOldLink(at: Span): OldLink {
  const inside = textOf(at).slice(2, -2);
  const [first = '', second] = inside.split(/\||->|<-/).map((part) => part.trim());
  if (second === undefined) return { at, label: undefined, target: first };
  return inside.includes('<-') ? { at, label: second, target: first } : { at, label: first, target: second };
}

/** The option or the jump that does what a link did. `more` ends the hint. */
export function asStatement({ at, label, target }: OldLink, more: string): Hint {
  const jump = `<<jump ${target}>>`;
  const hint = `${label ? `Write "-> ${label}", and under it, indented, ${jump}` : `Write ${jump}`}. ${more}`;
  if (!isWholeLine(at)) return hint;
  const indent = indentOf(at);
  const body = indent + (indent.includes('\t') ? '\t' : '    ');
  return withText(hint, label ? `-> ${label}${lineBreakOf(at)}${body}${jump}` : jump);
}

export const asText = ({ at, target }: OldLink, more: string): Hint =>
  withBackslashes(
    `There is no node "${target}". If the brackets are part of the text, write \\[\\[ and \\]\\]. ${more}`,
    at,
    offsetsOf(at, /[[\]]/),
  );
