// What may be wrong with a translation that can be shown.
import type { Text } from '../tree.ts';
import { lockFits, type StoryLine } from './lines.ts';
import { type Entry, NEEDS_UPDATE } from './string-table.ts';

export type Doubt = [code: 'bad-translation' | 'stale-translation', message: string, hint: string];

const STALE = 'The line has changed since it was translated.';
export const UPDATE = 'Run "spinneret strings --update" to bring the table up to date.';

const shownValues = ({ speaker, pieces }: Text) =>
  [...(speaker ?? []), ...pieces].filter((piece) => typeof piece === 'number');

const spelled = (speaker: NonNullable<Text['speaker']>) =>
  speaker.map((piece) => (typeof piece === 'string' ? piece : `{${typeof piece === 'number' ? piece : 0}}`)).join('');

/** `text` is what `entry` was read as. */
export function doubtAbout({ text: original, lock }: StoryLine, entry: Entry, text: Text): Doubt | undefined {
  if (entry.isMarked) return ['stale-translation', STALE, `Revise it, and remove "${NEEDS_UPDATE.trim()}".`];
  if (!lockFits(entry.lock, lock)) return ['stale-translation', STALE, UPDATE];
  if (original.speaker && !text.speaker) {
    const name = spelled(original.speaker);
    const hint = entry.text.includes('：')
      ? 'After the name, write a plain colon and a blank (": ") in place of "：".'
      : `Start it with the name, a colon and a blank, like "${name}: ".`;
    return ['bad-translation', `It has no speaker, but the original has "${name}".`, hint];
  }
  if (text.speaker && !original.speaker) {
    const message = `Its colon makes "${spelled(text.speaker)}" a speaker, but the original has none.`;
    return ['bad-translation', message, 'If the colon is part of the text, write it as \\:'];
  }
  const dropped = shownValues(original).find(
    (index) => !entry.text.includes(`{${index}}`) && !shownValues(text).includes(index),
  );
  if (dropped === undefined) return undefined;
  return ['bad-translation', `It leaves out {${dropped}}.`, 'Put it where the value belongs.'];
}
