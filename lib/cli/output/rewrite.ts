// Changes a user's file in the encoding that it came in.
import { readFileSync } from 'node:fs';
import { decode } from '../../source/decode.ts';
import { iconv } from '../../source/disk.ts';
import type { Encodings } from '../../source/files.ts';

export interface Original {
  path: string;
  bytes: Buffer;
  /** With its byte-order mark, if it has one. */
  text: string;
  encoding: string;
  isGuess: boolean;
}

export function readOriginal(path: string, encodings: Encodings): Original {
  const bytes = readFileSync(path);
  const { encoding = 'utf-8', problem } = decode(bytes, encodings, iconv);
  const text = iconv().decode(bytes, encoding, { stripBOM: false });
  return { path, bytes, text, encoding, isGuess: problem !== undefined };
}

const encode = (text: string, encoding: string) => iconv().encode(text, encoding, { addBOM: false });
const markLength = ({ text }: Original) => Number(text.startsWith('\ufeff'));

/** Copies the file's bytes, with `insertions` at their offsets in its source, in rising order. */
export function insertInto(original: Original, insertions: [offset: number, text: string][]): Buffer {
  const { path, bytes, text, encoding } = original;
  const parts: Buffer[] = [];
  let [characters, copied] = [0, 0];
  let expected = '';
  for (const [offset, inserted] of insertions) {
    const before = text.slice(characters, offset + markLength(original));
    const end = copied + encode(before, encoding).length;
    parts.push(bytes.subarray(copied, end), encode(inserted, encoding));
    expected += before + inserted;
    [characters, copied] = [characters + before.length, end];
  }
  const result = Buffer.concat([...parts, bytes.subarray(copied)]);
  if (iconv().decode(result, encoding, { stripBOM: false }) === expected + text.slice(characters)) return result;
  throw new Error(
    `"${path}" has bytes that are not valid ${encoding}, so it was not changed. Save it as UTF-8, or pass --encoding.`,
  );
}

/** Without a byte-order mark, Excel takes UTF-8 for the system's code page. */
export const forSpreadsheets = (text: string): Buffer => Buffer.from(`\ufeff${text}`);

/** The bytes of a file's new text: in its own encoding if that can hold it, else in UTF-8. */
export function replaceIn(original: Original, text: string): Buffer {
  const { path, encoding, isGuess } = original;
  const whole = original.text.slice(0, markLength(original)) + text;
  const bytes = encode(whole, encoding);
  const isDamaged = isGuess && original.text.includes('\ufffd');
  if (!isDamaged && iconv().decode(bytes, encoding, { stripBOM: false }) === whole) return bytes;
  if (!isGuess) return forSpreadsheets(text);
  throw new Error(`"${path}" is not UTF-8, and rewriting it could damage its text. Save it as "CSV UTF-8" first.`);
}
