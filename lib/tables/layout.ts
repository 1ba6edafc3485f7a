// Finds a spreadsheet's delimiter.
import type { Diagnostics } from '../source/diagnostics.ts';
import { extensionOf } from '../source/paths.ts';
import type { Source } from '../source/source.ts';
import { DELIMITERS, declaredDelimiter, isFilled, type Row, sampleRows, spanOf } from './csv.ts';
import { findHeader } from './header.ts';

/** How well a delimiter explains the file: the share of rows as wide as the header, then that width. */
function scoreOf(rows: Row[]): number {
  const [header, ...body] = rows.slice(findHeader(rows).index).filter(isFilled);
  const width = header?.cells.length ?? 0;
  if (!header || width < 2) return 0;
  const fitting = body.filter(({ cells }) => cells.length === width).length;
  // A header that another delimiter would split too is more likely a row of data.
  const isClean = !header.cells.some((cell) => /[;\t]/.test(cell));
  return (fitting + 1) / (body.length + 1) + Number(isClean) + width / 1000 - header.number / 100;
}

export function findDelimiter(source: Source, diagnostics: Diagnostics): string {
  const declared = declaredDelimiter(source);
  if (declared) return declared;
  const isTsv = extensionOf(source.path) === '.tsv';
  if (isTsv && source.text.includes('\t')) return '\t';
  const [best, second] = DELIMITERS.map((delimiter) => {
    const rows = sampleRows(source, delimiter);
    return { delimiter, score: scoreOf(rows), header: rows[findHeader(rows).index] };
  }).sort((a, b) => b.score - a.score);
  // One column. A comma that is not in quotes then belongs to its cell.
  if (!best?.header || best.score === 0 || (isTsv && best.header.number > 1)) return '\t';
  if (best.score === second?.score) {
    const [used, other] = [best, second].map(({ delimiter }) => JSON.stringify(delimiter));
    diagnostics.report(
      'ambiguous-table',
      spanOf(source, best.header),
      `Both ${used} and ${other} could separate these cells. ${used} was taken.`,
      'Name the delimiter on a first line of its own, like sep=;',
    );
  }
  return best.delimiter;
}
