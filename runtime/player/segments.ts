import type { Span, Text } from '../story/types.ts';

/** Plain text, or a span with what it covers. */
export type Segment = string | { span: Span; children: Segment[] };

/** The part of a span that is still to be placed. */
interface Stretch {
  span: Span;
  start: number;
  end: number;
}

function nest(text: string, from: number, to: number, stretches: Stretch[]): Segment[] {
  const segments: Segment[] = [];
  let position = from;
  let waiting = stretches;
  for (;;) {
    const [first, ...others] = waiting.sort((a, b) => a.start - b.start || b.end - a.end);
    segments.push(text.slice(position, first?.start ?? to));
    if (!first) return segments.filter(Boolean);
    const { span, start, end } = first;
    const inside = others.flatMap((other) => (other.start < end ? { ...other, end: Math.min(other.end, end) } : []));
    waiting = others.flatMap((other) =>
      other.start >= end || other.end > end ? { ...other, start: Math.max(other.start, end) } : [],
    );
    segments.push({ span, children: nest(text, start, end, inside) });
    position = end;
  }
}

/** A line's text as a tree, up to the offset `length`. A span that overlaps the end of another is cut in two there. */
export function segments({ text, markup }: Pick<Text, 'text' | 'markup'>, length = text.length): Segment[] {
  const begun = markup.filter(({ start }) => start <= length);
  const stretches = begun.map((span) => ({ span, start: span.start, end: Math.min(span.end, length) }));
  return nest(text, 0, length, stretches);
}
