// Words that a `#` or a `//` has cut off a line.
import { Refusal } from '../../../source/diagnostics.ts';
import { withBackslashes, withChanges } from '../../../source/fixes.ts';
import type { Span } from '../../../source/source.ts';
import type { Text } from '../../tree.ts';
import type { Line } from '../lines.ts';
import type { Reading } from '../reading.ts';
import { offsetsOf } from './rows.ts';

const ESCAPE_HASH = 'If the "#" is part of the text, write \\#.';

/** Protects the `#` at `from`, and each later one that is not among the line's last tags. */
function keepingHashes({ source, start, text }: Line, from: number) {
  const [tail = ''] = text.slice(from - start).split(/<<|\s\/\//, 1);
  const words = tail.trimEnd().split(/(?=\s)/);
  while (words.length > 1 && /^\s(?:#\D|$)/.test(words.at(-1) ?? '')) words.pop();
  const at = source.span(from, from + words.join('').length);
  return withBackslashes(ESCAPE_HASH, at, offsetsOf(at, /#/));
}

/** The error for words after what was read as a tag, as in `<color=#00ff00>Go on</color>`. */
export const wordsAfterTag = (line: Line, hash: number): Refusal =>
  new Refusal(
    'syntax',
    line.source.span(hash, hash + 1),
    'This "#" starts a tag, and words cannot follow a tag.',
    keepingHashes(line, hash),
  );

/** Looks at what follows the words of a line, which end at `from`. `tags` are the places of the text's tags. */
export function doubtTail({ diagnostics }: Reading, line: Line, from: number, text: Text, tags: Span[]): void {
  const { source } = line;
  const [first] = tags;
  const [name = ''] = text.tags;
  const before = source.text.slice(Math.max(line.start, from - 2), from);
  if (first?.start === from && (/=["']?$/.test(before) || /^\d+[a-z]?\W*$|^[^:]+[.!?]$|^[^:]+<\//.test(name))) {
    const message = `"#${name.slice(0, 40)}" is taken for a tag, so the player will not see it.`;
    diagnostics.report('doubtful-tag', first, message, keepingHashes(line, from));
  }

  if (source.text.startsWith('//', from)) {
    const comment = source.span(from, line.end);
    const rest = source.text.slice(from, line.end);
    const message = 'This "//" starts a comment, so the player will not see the rest of the line.';
    if (/\w:$/.test(before) && /^\/\/\w/.test(rest)) {
      const hint = withBackslashes('If it is part of an address, write \\/\\/.', comment, [from, from + 1]);
      diagnostics.report('likely-slip', comment, message, hint);
    } else if (/^\/\/[^\s/][^/:]*\/\/(?!\/)/.test(rest))
      diagnostics.report(
        'likely-slip',
        comment,
        message,
        'Slashes do not make italics here. For a comment, put a blank after "//".',
      );
  }

  const last = tags.at(-1);
  if (last && source.text.startsWith('://', last.end - 1)) {
    const message = 'This tag ends at its colon: the "//" after that starts a comment.';
    diagnostics.report('doubtful-tag', last, message, 'Put a blank before a comment, and no words after an address.');
  }

  for (const prefix of tags.length > 1 ? ['line:', 'shadow:'] : []) {
    const [, ...extra] = tags.filter((_, index) => text.tags[index]?.startsWith(prefix));
    if (!extra[0]) continue;
    const changes = extra.map(({ start, end }): [Span, string] => [
      source.span(start - Number(source.text[start - 1] === ' '), end),
      '',
    ]);
    const hint = withChanges('Keep one id.', 'Keep only the first id', changes);
    diagnostics.report(
      'doubtful-tag',
      extra[0],
      `This line already has a #${prefix} tag, and only the first counts.`,
      hint,
    );
  }
}
