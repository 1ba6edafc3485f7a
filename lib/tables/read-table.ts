import { parse } from 'csv-parse/browser/esm/sync';
import type { Diagnostics } from '../source/diagnostics.ts';
import type { Source } from '../source/source.ts';

/** The rows of a CSV file. */
export function readTable(source: Source, _diagnostics: Diagnostics): object[] {
  return parse(source.text, { columns: true, cast: true, skip_empty_lines: true });
}
