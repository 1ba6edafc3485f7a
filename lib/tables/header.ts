// Finds a spreadsheet's header. A narrow first row is either a title, or the header of a table with notes beside it.
import { isBoolean } from './columns.ts';
import { isFilled, type Row } from './csv.ts';

export interface Header {
  /** Among the rows; -1 in an empty file. */
  index: number;
  /** A row that was taken for a title, and could be the header. */
  doubted?: Row | undefined;
}

const filledIn = ({ cells }: Row) => cells.filter((cell) => cell !== '').length;
const isNumber = (cell: string) => /^[-+]?\d+(?:[.,]\d+)*$/.test(cell);
const isValue = (cell: string) => isNumber(cell) || isBoolean(cell);

/** Like `name` or `sellPrice`, and unlike most titles and data. */
const hasOnlyNames = ({ cells }: Row) => cells.every((cell) => /^(?:[\p{Ll}_][\p{L}\d_]*)?$/u.test(cell));

export function findHeader(rows: Row[]): Header {
  const filled = rows.filter(isFilled);
  const mayBeTitle = (row: Row, next: Row | undefined) =>
    next !== undefined && (filledIn(row) === 1 || (next.number > row.number + 1 && filledIn(next) > filledIn(row)));
  const titles = filled.findIndex((row, index) => !mayBeTitle(row, filled[index + 1]));
  const [first, candidate] = [filled[0], filled[titles]];
  if (!first || !candidate) return { index: -1 };
  if (titles === 0 || filledIn(candidate) === 1) return { index: rows.indexOf(first) };

  const isSetApart = candidate.number - first.number > titles;
  const reading = readingOf(first, filled.slice(1, titles), candidate, filled.slice(titles + 1), isSetApart);
  if (reading === 'header') return { index: rows.indexOf(first) };
  const index = rows.indexOf(candidate);
  // A spreadsheet pads a title to the table's width. A bare line could also be the header of one column.
  const above = rows[index - 1];
  if (above?.cells.length === 1 && isFilled(above)) return { index, doubted: above };
  return { index, doubted: reading === 'either' ? first : undefined };
}

/** What `first` is, going by whether the rows below use the columns that `candidate` would add to it. */
function readingOf(first: Row, between: Row[], candidate: Row, below: Row[], isSetApart: boolean) {
  const addedBy = ({ cells }: Row) => cells.filter((cell, column) => cell !== '' && !first.cells[column]);
  const wide = below.filter((row) => addedBy(row).length > 0);
  const isDense = wide.length * 2 > below.length;
  const looksLikeHeader = hasOnlyNames(first) && !hasOnlyNames(candidate);
  const looksLikeTitle = hasOnlyNames(candidate) && !hasOnlyNames(first);

  if (isSetApart) {
    const isPadded = first.cells.length >= candidate.cells.length;
    const isData = looksLikeHeader || between.length > 0 || candidate.cells.some(isValue);
    if (!isPadded || !isData || looksLikeTitle || isDense) return 'title';
    return looksLikeHeader || (wide.length === 0 && below.length > 0) ? 'header' : 'either';
  }
  if (candidate.cells.some(isNumber)) return 'header';
  if (looksLikeTitle || (isDense && wide.some((row) => addedBy(row).some(isValue)))) return 'title';
  if (isDense && wide.length > between.length) return filledIn(candidate) > 2 && !looksLikeHeader ? 'title' : 'either';
  const isList = looksLikeHeader || between.length > 0 || (wide.length === 0 && filledIn(candidate) === 2);
  return isList ? 'header' : 'either';
}
