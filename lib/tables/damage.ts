// What a spreadsheet leaves in a cell whose text it has lost.

/** `#NAME?`, `#¿NOMBRE?`, `#DIV/0!`, `#N/A` and their kin in each language; LibreOffice's `Err:509`. */
const ERROR = /^(?:#[¿¡]?\p{Lu}[\p{Lu}/0]{1,15} ?[!?]|#(?:N\/[ABD]|NV|Н\/Д)|(?:Err|Fehler) ?:\d{3}|#{5,})$/u;

export const isSpreadsheetError = (cell: string): boolean => ERROR.test(cell);
