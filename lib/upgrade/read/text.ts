// Turns the words of a line, an option or a command into today's syntax.
import { isYarnSpeaker } from '../../dialects/yarn/text.ts';
import { Parser } from '../../expression/parser.ts';
import type { Expression } from '../../expression/tree.ts';
import { Refusal } from '../../source/diagnostics.ts';
import { Source } from '../../source/source.ts';
import type { Engine } from '../engines.ts';
import type { Part } from '../tree.ts';

/** The expression at `from`, if `close` follows it, and the offset after that. */
export function expressionAt(
  { grammar }: Engine,
  text: string,
  from: number,
  close: string,
): { value: Expression; end: number } | undefined {
  try {
    const parser = new Parser(grammar, new Source('', text).span(from, text.length));
    return { value: parser.enclosed(close), end: parser.previous.end };
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** Stands for a value while patterns work on the text around it. No text file has one. */
const HOLE = '\0';

function withValues(engine: Engine, text: string, convert: (masked: string) => string): Part[] {
  const values: Expression[] = [];
  let masked = '';
  for (let at = 0; at < text.length; ) {
    const found = text[at] === '{' ? expressionAt(engine, text, at + 1, '}') : undefined;
    if (found && (engine.showsLiterals || found.value.kind !== 'literal')) {
      values.push(found.value);
      masked += HOLE;
      at = found.end;
    } else {
      const length = engine.hasMarkup && text[at] === '\\' ? 2 : 1;
      masked += text.slice(at, at + length);
      at += length;
    }
  }
  return convert(masked.trim())
    .split(HOLE)
    .flatMap((words, index) => [words, ...values.slice(index, index + 1)]);
}

const escapeAll = (text: string) =>
  text.replace(/[\\{}[\]#]|\/(?=\/)|<(?=<)/g, '\\$&').replace(/(?<=\\([/<]))\1/g, '\\$1');

const FORMAT_FUNCTION = /(\[\s*(?:select|plural|ordinal)\s*\0(?:\s*[\w.]+\s*=\s*"(?:[^"\\]|\\.)*")*\s*\])/;

const plainText = (text: string) =>
  text
    .split(FORMAT_FUNCTION)
    .map((piece, index) =>
      index % 2 === 0
        ? escapeAll(piece)
        : piece
            .replace(/^\[\s*(\w+)\s*\0\s*/, `[$1 value=${HOLE} `)
            .replaceAll('{', '\\{')
            .replace(/\s*\]$/, '/]'),
    )
    .join('');

const ESCAPE_OR_TAG = /(\\.|\[\/?[^\s=/[\]\\]*(?:(?:\s+[^\s=/[\]]+)?=(?:"[^"]*"|[^\s/[\]"]+))*\s*\/?(?<!\[)\])/;

function markedText(text: string): string {
  const pieces = text.split(ESCAPE_OR_TAG);
  const speaker = /^\S+(?=:\s)/.exec(text)?.[0];
  const colon = text.indexOf(':');
  // yarn-bound takes only one word for a speaker, and that word may have colons of its own.
  let colonsOfText =
    speaker?.split(':').length ??
    (isYarnSpeaker(text.slice(0, Math.max(colon, 0)), text.slice(colon + 1)) ? Infinity : 0);
  let isVerbatim = false;
  return pieces
    .map((piece, index) => {
      if (piece.startsWith('\\') && index % 2 === 1) return /[\\<>{}#/[\]:]$/.test(piece) ? piece : piece.slice(1);
      if (/^\[\/?nomarkup\]$/.test(piece)) {
        isVerbatim = piece[1] !== '/';
        return '';
      }
      if (index % 2 === 1 && !isVerbatim)
        return markupTag(piece, pieces[index - 1]?.replace(/^\S+:\s+/, '') ?? '', pieces.slice(index + 1));
      return escapeAll(piece).replaceAll(':', () => (--colonsOfText > 0 ? '\\:' : ':'));
    })
    .join('');
}

function markupTag(tag: string, before: string, after: string[]): string {
  const name = /^\[([^\s=/\]]+)/.exec(tag)?.[1];
  if (name === undefined) return tag;
  const opening = tag.replace(/\s*\/?\]$/, '');
  if (name === 'select') return `${opening.replaceAll('%', '\\%')}/]`;
  if (name === 'plural' || name === 'ordinal') return `${opening}/]`;
  const isEmpty = tag.endsWith('/]');
  if (!isEmpty && after.some((piece) => piece === `[/${name}]` || piece === '[/]')) return tag;
  // A tag that is never closed was not shown. It took no blank with it, and neither did one that follows two letters.
  const keepsBlank =
    /^\s/.test(after[0] ?? '') && (!isEmpty || /.\S$|\0$/.test(before)) && !tag.includes('trimwhitespace');
  if (keepsBlank) return `${opening} trimwhitespace=false/]`;
  return isEmpty ? tag : `${opening}/]`;
}

export const spokenParts = (engine: Engine, text: string): Part[] =>
  withValues(engine, text, (masked) =>
    (engine.hasMarkup ? markedText(masked) : plainText(masked))
      // At the start of a line, these now begin a line group, an option and the node's end.
      .replace(/^([=-])>/, '$1\\>')
      .replace(/^=(?===)/, '{"="}'),
  );

/** A command has no escapes, so a brace that is only text becomes a string. */
export const commandParts = (engine: Engine, text: string): Part[] =>
  withValues(engine, text, (masked) => masked.replace(/\\?\{|\\$/g, (mark) => `{${JSON.stringify(mark)}}`));
