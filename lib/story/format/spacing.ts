// The blanks within one line.
import { textOf } from '../../source/source.ts';
import { splitHeader } from '../parse/headers.ts';
import { type Line, restOf, trimEnd } from '../parse/lines.ts';

/** `title: Start` */
export function spacedHeader(line: Line): string {
  const [, value] = (!/^(?:#|<<|===|---)/.test(line.text) && splitHeader(line)) || [];
  if (!value) return line.text;
  const name = trimEnd(trimEnd(line.source.text.slice(line.start, value.start)).slice(0, -1));
  return trimEnd(`${name}: ${textOf({ ...value, end: line.end })}`);
}

/** `-> Words` */
export const spacedOption = (line: Line): string => `${line.text.slice(0, 2)} ${restOf(line, line.start + 2).text}`;
