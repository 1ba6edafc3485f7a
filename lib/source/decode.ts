import { BINARY_FILE, type Encodings, type FileContent } from './files.ts';

/** The part of iconv-lite that decoding needs. */
export interface Codecs {
  encodingExists(name: string): boolean;
  decode(bytes: Uint8Array, encoding: string): string;
}

/** Also says which encoding the bytes turned out to be in, for tools that write the file back. */
export type Decoded = FileContent & { encoding?: string };

const MARKS: [bytes: number[], encoding: string][] = [
  [[0xef, 0xbb, 0xbf], 'utf-8'],
  [[0xff, 0xfe, 0, 0], 'utf-32le'],
  [[0, 0, 0xfe, 0xff], 'utf-32be'],
  [[0xff, 0xfe], 'utf-16le'],
  [[0xfe, 0xff], 'utf-16be'],
];

const FORMATS: [signature: string, name: string][] = [
  ['PK\x03\x04', 'a ZIP archive, such as an .xlsx, .ods or .docx file'],
  ['\xd0\xcf\x11\xe0', 'an Office file, such as .xls or .doc'],
  ['%PDF-', 'a PDF'],
  ['\x89PNG', 'a PNG image'],
  ['\xff\xd8\xff', 'a JPEG image'],
  ['\x1f\x8b', 'a gzip archive'],
  ['{\\rtf', 'a rich text (RTF) document'],
];

/** Turns a file's bytes into text: by its byte-order mark, else as the user says where there is doubt, else by a guess. */
export function decode(bytes: Uint8Array, { encoding, legacy }: Encodings, codecs: () => Codecs): Decoded {
  const head = String.fromCharCode(...bytes.subarray(0, 8));
  const format = FORMATS.find(([signature]) => head.startsWith(signature));
  if (format)
    return { problem: { ...BINARY_FILE, message: `This is a binary file, not plain text: it is ${format[1]}.` } };
  if (encoding !== undefined && !codecs().encodingExists(encoding)) {
    const hint = 'Use a name such as utf-8, utf-16le, windows-1252 or shift_jis.';
    return { problem: { code: 'bad-option', message: `"${encoding}" is not a known encoding.`, hint } };
  }

  const marked = MARKS.find(([mark]) => mark.every((byte, index) => bytes[index] === byte))?.[1];
  const told = marked ?? (encoding === undefined ? unmarkedUtf16(bytes) : provesUtf8(bytes) ? 'utf-8' : encoding);
  const utf8 = told === undefined || told === 'utf-8' ? strictUtf8(bytes) : undefined;
  const known = told ?? (utf8 === undefined && isMostlyUtf8(bytes) ? 'utf-8' : undefined);
  const used = known ?? (utf8 === undefined ? legacy : 'utf-8');
  const text = utf8 ?? codecs().decode(bytes, used);
  if (text.includes('\0')) return { problem: BINARY_FILE };

  const damage = utf8 === undefined ? text.indexOf('\ufffd') : -1;
  if (used === known ? damage < 0 : utf8 !== undefined) return { text, encoding: used, ...garblingIn(text, bytes) };
  const message = known
    ? `The file has bytes that are not valid ${used}.`
    : `The file is not UTF-8, so it was read as ${used}.`;
  const hint = 'Save it as UTF-8, or name its encoding with --encoding.';
  const offset = known ? damage : Math.max(0, text.search(/[\u0080-\uffff]/));
  return { text, encoding: used, problem: { code: 'guessed-encoding', message, hint, offset } };
}

/** What `ü`, `’`, `да` and `です` turn into when UTF-8 is opened as Windows-1252 and saved again. */
const GARBLED =
  /[A-Za-z]Ã[\u00a1-\u00aa\u00ac-\u00ba\u00bcŸ]|â€[™œ“”¦˜ž]|ï»¿|(?:[ÐÑ][\u0080-\u00bf€‚ƒ]){3}|(?:ã[\u0081‚ƒ].){2}/;

function garblingIn(text: string, bytes: Uint8Array): FileContent {
  const found = text.length < bytes.length && GARBLED.exec(text);
  if (!found) return {};
  const message = `"${found[0]}" looks garbled, as when UTF-8 is opened in another encoding and saved again.`;
  const hint = 'Go back to an earlier copy, and open it as UTF-8. In Excel, use Data > From Text/CSV.';
  return { problem: { code: 'guessed-encoding', message, hint, offset: found.index } };
}

/** One stray byte must not garble every other letter beyond ASCII. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const beyondAscii = new TextDecoder().decode(bytes).replace(/\p{ASCII}+/gu, '');
  const valid = beyondAscii.replaceAll('\ufffd', '').length;
  return valid > 3 * (beyondAscii.length - valid);
}

function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Text in another encoding is hardly ever valid UTF-8 beyond ASCII, and one story may have files in both. */
function provesUtf8(bytes: Uint8Array): boolean {
  const text = strictUtf8(bytes);
  return text !== undefined && text.length < bytes.length && !text.includes('\0');
}

/** Scripts have much ASCII in any language, which in UTF-16 puts a zero on one side of a pair. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 4096);
  if (bytes.length % 2 !== 0 || !sample.includes(0)) return undefined;
  const zeros = (side: number) => sample.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < Math.max(sample.length / 16, Math.min(even, odd) * 4)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}
