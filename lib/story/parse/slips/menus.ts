// Options that blank lines and comments group otherwise than it looks.
import type { Code } from '../../../source/codes.ts';
import { type Change, indentOf, withChanges, withText } from '../../../source/fixes.ts';
import { textOf } from '../../../source/source.ts';
import type { Item } from '../../tree.ts';
import { gapsAbove, type Line } from '../lines.ts';
import type { Reading } from '../reading.ts';
import { divertTo } from './foreign-lines.ts';

const WARNINGS = {
  parted: [
    'split-options',
    'The blank line above this starts a new set of options.',
    'To offer them together, remove the blank line.',
  ],
  joined: [
    'unseen-blanks',
    'This belongs to the options above only because of the blanks on the empty line between them.',
    'Remove the blank line, so that trimming it cannot change the story.',
  ],
  cutOff: [
    'split-options',
    'This is not part of the option that it is indented under: a comment or a blank line above has ended that.',
    'Remove the blank line, or indent the comment like this line.',
  ],
} satisfies Record<string, [Code, string, string]>;

/** One gap can have several effects, and the same fix undoes them all. */
const warned = new WeakSet<Line>();

export function warnOfGap({ diagnostics }: Reading, line: Line, effect: keyof typeof WARNINGS): void {
  if (warned.has(line)) return;
  warned.add(line);
  const [code, message, hint] = WARNINGS[effect];
  const indent = indentOf(line);
  const changes = gapsAbove(line).map(({ blanks, isBlank }): Change => [blanks, isBlank ? '' : indent]);
  diagnostics.report(code, line, message, withChanges(hint, 'Close the gap above', changes));
}

/** In ink, `-> Inn` goes to the inn. Here it is a choice of one option that leads nowhere. */
export function doubtDivert({ doubts }: Reading, option: Item): void {
  const target = textOf(option.text);
  if (option.body.length > 0 || option.guard || !/^\S+$/.test(target)) return;
  doubts?.push((known, diagnostics) => {
    const meant = divertTo(target, known);
    if (!meant) return;
    const at = option.source.span(option.start, option.text.end);
    const hint = withText(`To go there, write ${meant}.`, meant);
    diagnostics.report('shown-as-text', at, `This offers the player an option "${target}", which leads nowhere.`, hint);
  });
}
