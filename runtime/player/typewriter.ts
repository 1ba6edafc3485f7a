import type { Span, Text } from '../story/types.ts';
import { type Clock, realClock } from './clock.ts';

export interface TypewriterOptions {
  /** Characters a second, as a reader counts them; 40 by default. */
  speed?: number | undefined;
  clock?: Clock | undefined;
}

/** Milliseconds for each `#` of a rest, and for a `[pause/]` that names no time. */
const REST = 250;
const PAUSE = 1000;

function delayOf({ name, properties }: Span): number {
  if (name === 'rest') return REST * Number(properties.length);
  return name === 'pause' ? Number(properties.pause ?? PAUSE) || 0 : 0;
}

/**
 * Calls `show` with how much of the text to show, as an offset: at once, and then after each grapheme. Gives a function
 * that shows all of it and stops.
 */
export function typewrite(
  { text, markup }: Pick<Text, 'text' | 'markup'>,
  show: (length: number) => void,
  { speed = 40, clock = realClock }: TypewriterOptions = {},
): () => void {
  const graphemes = new Intl.Segmenter().segment(text);
  let cancel: (() => void) | undefined;
  const step = (length: number) => {
    const end = length + (graphemes.containing(length)?.segment.length ?? 0);
    const stops = markup.filter(({ start }) => start >= length && start < end);
    const delay = stops.reduce((sum, span) => sum + delayOf(span), 1000 / speed);
    cancel = end > length ? clock.after(delay, () => step(end)) : undefined;
    show(length);
  };
  step(0);
  return () => {
    if (!cancel) return;
    cancel();
    step(text.length);
  };
}
