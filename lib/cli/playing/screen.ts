// How `play` shows events in a terminal.
import type { StoryEvent, Text } from '../../../runtime/story/types.ts';
import { linksOf, type Move } from '../../explore/playthrough.ts';
import { printable } from '../../source/frame.ts';
import { painterFor, type Style } from '../output/terminal.ts';

const paint = painterFor(process.stdout);

const STYLES = new Map<string, Style>([
  ['bold', 'bold'],
  ['b', 'bold'],
  ['italic', 'italic'],
  ['i', 'italic'],
  ['underline', 'underline'],
  ['u', 'underline'],
  ['link', 'underline'],
]);

const WIDEST = 90;

/** Swaps spaces for line breaks, so that the offsets of markup still hold. */
function wrapped(text: string, firstColumn: number): string {
  if (!process.stdout.isTTY) return text;
  const width = Math.min(process.stdout.columns || WIDEST, WIDEST);
  let column = firstColumn;
  return text.replace(/( ?)([^ ]*)/g, (all, space: string, word: string) => {
    const breaks = space !== '' && column + all.length >= width;
    column = breaks ? word.length : column + all.length;
    return breaks ? `\n${word}` : all;
  });
}

function styled({ speaker, text, markup }: Text, indent = 0): string {
  const shown = wrapped(printable(text), indent + (speaker === null ? 0 : speaker.length + 2));
  const cuts = [...new Set([0, ...markup.flatMap(({ start, end }) => [start, end])])].sort((a, b) => a - b);
  const stretches = cuts.map((cut, index) =>
    markup
      .flatMap(({ name, start, end }) => (start <= cut && cut < end && STYLES.get(name)) || [])
      .reduce((inner: string, style) => paint(style, inner), shown.slice(cut, cuts[index + 1])),
  );
  return (speaker === null ? '' : `${paint('cyan', printable(speaker))}: `) + stretches.join('');
}

export function describeEvent(event: StoryEvent): string {
  switch (event.type) {
    case 'line':
      // A line that wraps is a paragraph, and gets room after it.
      return styled(event).replace(/\n[^\n]*$/, (last) => (process.stdout.isTTY ? `${last}\n` : last));
    case 'choice': {
      const menu = event.options.map((option, index) =>
        option.available
          ? `  ${paint('yellow', `${index + 1}.`)} ${styled(option, 5)}`
          : paint('dim', `  ${index + 1}. ${styled(option, 5)} (unavailable)`),
      );
      return ['', ...menu].join('\n');
    }
    case 'command':
      return paint('dim', `<<${printable(event.text)}>>`);
    case 'wait':
      return paint('dim', `(${event.seconds} s pass)`);
    case 'end':
      return paint('bold', '\nThe end.');
  }
}

export const aside = (text: string): string => paint('dim', text);

/** What the player can type at a choice, or at a line with links. */
export function describeKeys(event: StoryEvent, moves: Move[]): string {
  const keys =
    event.type === 'line'
      ? [
          'Enter to read on',
          ...linksOf(event).map(({ start, end }, index) => `${index + 1} for "${event.text.slice(start, end)}"`),
        ]
      : ['A number to choose', ...(moves.some(({ name }) => name === 'wait') ? ['w to wait for the timer'] : [])];
  return aside(printable(`${keys.join(', ')}, b to go back, q to quit.`));
}
