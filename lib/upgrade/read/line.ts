// Splits a line into statements. The old engines let words, commands and links share one.
import type { Expression } from '../../expression/tree.ts';
import type { Engine } from '../engines.ts';
import type { Names } from '../names.ts';
import type { Note, OldLine, Part, Place, Statement } from '../tree.ts';
import { commandParts, expressionAt, spokenParts } from './text.ts';

export interface Reading {
  engine: Engine;
  titles: Names;
  note: Note;
}

/** A command that opens, divides or closes a block. */
export interface Marker extends Place {
  kind: 'open' | 'branch' | 'close';
  condition: Expression | undefined;
  unread?: string;
  /** Whether it follows words or a link on its line. */
  trails?: boolean;
}

export type Entry = Statement | Marker;

interface Piece {
  kind: 'words' | 'command' | 'link' | 'tail';
  text: string;
}

const COMMAND = /<<((?:"(?:[^"\\]|\\.)*"(?=.*>>)|.)*?)>>(?!>)/y;
const LINK = /\[\[((?:\[[^[\]]*\]|[^[])*?)\]\]/y;
const TAGS = /(?:\s*#[^\s#$<>]+?(?=[\s#]|\/\/|<<|$))+(?=\s*(?:\/\/|<<|$))/y;
/** yarn-bound takes these for tags wherever they stand. */
const INNER_TAG = /#[^\s(|#/)]+\s*/y;
const FORMS = /\[\s*(?:select|plural|ordinal)\s*\{[^}]*\}(?:"(?:[^"\\]|\\.)*"|[^"\]])*\]/y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

const targetOf = (link: string) => link.slice(link.lastIndexOf('|') + 1).trim();

function split({ engine, titles, note }: Reading, { line, text }: OldLine): Piece[] {
  const pieces: Piece[] = [];
  let words = '';
  let innerTags = '';
  const endWords = () => {
    if (/(?<!\\)<<|\[\[[^\]]*\|/.test(words))
      note(line, 'A command or a link is never closed here, so it became text.', 'If it is one, write it anew.');
    if (words.trim()) pieces.push({ kind: 'words', text: words.trim() });
    if (innerTags) pieces.push({ kind: 'tail', text: innerTags });
    words = innerTags = '';
  };
  for (let at = 0; at < text.length; ) {
    const take = (kind: Piece['kind'], content: string, length: number) => {
      const gap = kind === 'tail' && /\s$/.test(words) ? words.slice(words.trimEnd().length) : '';
      endWords();
      pieces.push({ kind, text: gap + content });
      at += length;
    };
    const command = matchAt(COMMAND, text, at);
    const link = matchAt(LINK, text, at);
    const tags = text[at] === '#' && matchAt(TAGS, text, at);
    const innerTag = engine.hasMarkup && matchAt(INNER_TAG, text, at);
    // Among words, double brackets around something that is no node's title are words too.
    const isLink = ([whole = '', inside = '']: string[]) =>
      inside.includes('|') ||
      titles.has(targetOf(inside)) ||
      (inside.trim() !== '' && !words.trim() && /^\s*(?:$|\/\/|#|<<|\[\[)/.test(text.slice(at + whole.length)));
    if (text.startsWith('//', at)) take('tail', text.slice(at), text.length);
    else if (command) take('command', command[1]?.trim() ?? '', command[0].length);
    else if (link && isLink(link)) take('link', link[1] ?? '', link[0].length);
    else if (tags) take('tail', tags[0], tags[0].length);
    else if (innerTag) {
      const tag = innerTag[0].trim();
      note(line, `${engine.name} took "${tag}" for a tag and did not show it.`, 'To show it, move it back as \\#.');
      innerTags += ` ${tag}`;
      at += innerTag[0].length;
    } else {
      const value = text[at] === '{' ? expressionAt(engine, text, at + 1, '}') : undefined;
      const length = matchAt(FORMS, text, at)?.[0].length ?? (engine.hasMarkup && text[at] === '\\' ? 2 : 1);
      const end = value?.end ?? at + length;
      words += text.slice(at, end);
      at = end;
    }
  }
  endWords();
  return pieces;
}

export function readLine(reading: Reading, { line, text }: OldLine): Entry[] {
  const { engine, note } = reading;
  const indent = text.slice(0, text.length - text.trimStart().length);
  const place = { line, indent, tail: '' };
  const entries: Entry[] = [];
  for (const piece of split(reading, { line, text: text.trim() })) {
    const last = entries.at(-1);
    const option = entries.find(({ kind }) => kind === 'option');
    // What follows an option on its line came after the menu, which cut the menu in two.
    if (option && piece.kind !== 'tail' && !/^if\b/.test(piece.text))
      note(line, 'This shares a line with an option, and is not part of it.', 'To make it so, indent it.');
    if (piece.kind === 'tail' && last) last.tail += piece.text;
    else if (piece.kind === 'tail') {
      const isComment = piece.text.startsWith('//');
      if (!isComment) note(line, 'Tags on a line of their own became a comment.', 'Move them to the end of a line.');
      entries.push({ ...place, kind: 'comment', tail: isComment ? piece.text : `// ${piece.text}` });
    } else if (piece.kind === 'link') entries.push(readLink(engine, place, piece.text));
    else if (piece.kind === 'command') {
      const entry = readCommand(reading, place, piece.text);
      if (entry.kind === 'open' && entry.condition && last?.kind === 'option' && !last.condition)
        last.condition = entry.condition;
      else entries.push(entry.kind === 'open' && last && 'parts' in last ? { ...entry, trails: true } : entry);
    } else if (piece.text.startsWith('->'))
      entries.push({
        ...place,
        kind: 'option',
        parts: spokenParts(engine, piece.text.slice(2)),
        condition: undefined,
        body: [],
      });
    else entries.push({ ...place, kind: 'line', parts: spokenParts(engine, piece.text) });
  }
  return entries.length > 0 ? entries : [{ ...place, kind: 'blank' }];
}

function readTarget(engine: Engine, text: string): Part {
  const found = text.startsWith('{') ? expressionAt(engine, text, 1, '}') : undefined;
  return found?.end === text.length ? found.value : text;
}

function readLink(engine: Engine, place: Place, text: string): Statement {
  const target = readTarget(engine, targetOf(text));
  const label = text.slice(0, Math.max(text.lastIndexOf('|'), 0));
  if (!label.trim()) return { ...place, kind: 'jump', target };
  return { ...place, kind: 'link', parts: spokenParts(engine, label), condition: undefined, target };
}

const ASSIGNMENT = /^(\$[^\s=+*/%-]+)\s*(to\b|[-+*/%]?=)(.*?)(\s+as\s+\w+)?$/;

/** What cannot be read stays as it is written, so that the compiler points at it. */
function readCommand({ engine, titles, note }: Reading, place: Place, text: string): Entry {
  const [, keyword = '', rest = ''] = /^(else\s*if|\w+)(?=$|[\s($!"{])\s*(.*)/.exec(text) ?? [];
  const whole = (code: string) => expressionAt(engine, `${code} >>`, 0, '>>')?.value;
  const asWritten: Statement = { ...place, kind: 'command', parts: [text] };
  if (/^(?:else\s*)?if$/.test(keyword)) {
    const condition = whole(rest);
    return { ...place, kind: keyword === 'if' ? 'open' : 'branch', condition, ...(condition ? {} : { unread: rest }) };
  }
  if (text === 'else' || text === 'endif')
    return { ...place, kind: text === 'else' ? 'branch' : 'close', condition: undefined };
  if (keyword === 'set' || keyword === 'declare') {
    const [, target = '', symbol = '', code = ''] = ASSIGNMENT.exec(rest) ?? [];
    const [variable, value] = [whole(target), whole(code)];
    return variable?.kind === 'name' && value ? { ...place, kind: keyword, variable, symbol, value } : asWritten;
  }
  const wasTheGames = engine.gameCommands.includes(keyword);
  if (keyword === 'jump' && (!wasTheGames || titles.has(rest)))
    return { ...place, kind: 'jump', target: readTarget(engine, rest) };
  if (keyword === 'call' && !wasTheGames) {
    const value = whole(rest);
    return value ? { ...place, kind: 'call', value } : asWritten;
  }
  if (!wasTheGames && (keyword !== 'wait' || /^(?:\d*\.?\d+|\{[^{}]*\})$/.test(rest)))
    return { ...place, kind: 'command', parts: commandParts(engine, text) };
  note(
    place.line,
    `<<${keyword}>> is now one of Yarn's own commands. This one still goes to the game, as <<{"${keyword}"}>>.`,
    'Give the command another name, here and in the game.',
  );
  return { ...place, kind: 'command', parts: [`{"${keyword}"}${rest && ' '}`, ...commandParts(engine, rest)] };
}
