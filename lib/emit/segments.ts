// The segments of a source map's `mappings`.
import { encode } from 'source-map/lib/base64-vlq.js';

/** The numbers of a source map segment, from 0, before they are made relative. */
export interface Segment {
  generatedLine: number;
  generatedColumn: number;
  source: number;
  line: number;
  column: number;
}

/** What the first segment of a map is relative to. */
export const ORIGIN: Segment = { generatedLine: 0, generatedColumn: 0, source: 0, line: 0, column: 0 };

// Most differences are small, so their encodings are kept.
const SMALL = 256;
const ENCODINGS = Array.from({ length: 2 * SMALL }, (_, index) => encode(index - SMALL));
const BREAKS = ['', ';', ';;', ';;;'];

const vlq = (value: number): string => (value >= -SMALL && ENCODINGS[value + SMALL]) || encode(value);

/** A segment with the separator before it. */
export function encodeSegment(segment: Segment, previous: Segment): string {
  const linesPassed = segment.generatedLine - previous.generatedLine;
  const separator = linesPassed > 0 || previous === ORIGIN ? (BREAKS[linesPassed] ?? ';'.repeat(linesPassed)) : ',';
  const generatedColumn = segment.generatedColumn - (linesPassed > 0 ? 0 : previous.generatedColumn);
  return (
    separator +
    vlq(generatedColumn) +
    vlq(segment.source - previous.source) +
    vlq(segment.line - previous.line) +
    vlq(segment.column - previous.column)
  );
}
