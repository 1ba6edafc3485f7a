import { builtinTable } from '../../expression/dialect.ts';
import { nth } from '../../expression/tree.ts';
import { STORY_RUNTIME } from '../../story/builtins.ts';
import type { Command } from '../../story/dialect.ts';
import { storyLanguage } from '../../story/language.ts';
import type { CommandReader } from '../../story/parse/command-reader.ts';
import {
  assignmentsOf,
  call,
  DECLARING,
  exits,
  goes,
  IF_COMMANDS,
  ONCE_COMMANDS,
  performs,
  set,
  wait,
} from '../../story/parse/commands.ts';
import { importCommand } from '../../story/parse/import.ts';
import { isSpeaker } from '../../story/parse/text-reader.ts';
import type { Word } from '../../story/tree.ts';
import { BUILTINS } from './builtins.ts';
import { convert } from './convert.ts';
import { grammar } from './grammar.ts';
import { FIELD, INDEX, unquote } from './operators.ts';
import { commandText, lineText } from './text.ts';

function nameOf(reader: CommandReader, what: string): Word {
  if (reader.token.type !== 'string') return reader.word(`the name of the ${what}`);
  return { ...reader.token, text: unquote(reader.take().text) };
}

/** `<<push(pack, 1)>>` looks as if it changed `pack`. Read as a call, it gets the warning that it does not. */
const bareCall: Command = {
  parse: (reader) => (reader.at('(') ? { kind: 'call', expression: reader.callTo(reader.previous) } : undefined),
};

const COMMANDS: Record<string, Command> = {
  ...Object.fromEntries(BUILTINS.filter(({ copies, yields }) => copies && !yields).map(({ name }) => [name, bareCall])),
  ...IF_COMMANDS,
  ...ONCE_COMMANDS,
  set,
  call,
  wait,
  jump: goes('jump'),
  detour: goes('detour'),
  return: exits('leave'),
  stop: exits('stop'),
  import: importCommand,
  include: {
    help: 'Makes another file part of the story.',
    takes: ['path'],
    place: 'anywhere',
    parse: (reader) => ({ kind: 'include', path: reader.path() }),
  },
  table: {
    help: 'Loads the rows of a CSV, TSV or JSON file.',
    takes: ['name', 'path'],
    place: 'anywhere',
    parse: (reader) => ({ kind: 'table', name: nameOf(reader, 'table'), path: reader.path() }),
  },
  generator: {
    help: 'Defines a source of values for generate().',
    takes: ['name', '{ settings }'],
    place: 'anywhere',
    parse: (reader) => ({ kind: 'generator', name: nameOf(reader, 'generator'), settings: reader.expression() }),
  },
  declare: {
    ...DECLARING,
    place: 'anywhere',
    parse(reader) {
      const variable = reader.variable();
      if (!reader.eat('to')) reader.expect('=', 'Give the variable a first value, like <<declare gold = 0>>.');
      return { kind: 'declare', variable, type: undefined, value: reader.orBroken(() => reader.expression()) };
    },
  },
  startTimer: performs('Starts a timer of so many seconds, which may lead to a node.', {
    runtime: 'startTimer',
    params: ['word', 'number', 'node'],
    required: 2,
  }),
  resetTimer: performs('Starts a timer over.', { runtime: 'resetTimer', params: ['word'], required: 1 }),
  cancelTimer: performs('Stops a timer.', { runtime: 'cancelTimer', params: ['word'], required: 1 }),
  save: performs('Saves to a slot.', { runtime: 'saveCommand', params: ['word'], required: 1, pauses: true }),
  load: performs('Loads from a slot.', { runtime: 'loadCommand', params: ['word'], required: 1, pauses: true }),
  quicksave: performs('Saves to the quick slot.', { runtime: 'saveCommand', params: [], required: 0, pauses: true }),
  quickload: performs('Loads from the quick slot.', { runtime: 'loadCommand', params: [], required: 0, pauses: true }),
};

export const vnkit = storyLanguage({
  name: 'vnkit',
  extensions: ['.story'],
  grammar,
  builtins: builtinTable(BUILTINS),
  runtime: STORY_RUNTIME,
  convert,
  commands: new Map(Object.entries(COMMANDS)),
  assignments: assignmentsOf(grammar, ['+', '-', '*', '/', '%']),
  keyOf(target) {
    const isAccess = target.kind === 'operation' && (target.operator === INDEX || target.operator === FIELD);
    return isAccess ? { within: nth(target.operands, 0), key: nth(target.operands, 1) } : undefined;
  },
  lineText,
  commandText,
  // The colon may be inside emphasis, as in `**Guard:** Halt`.
  isSpeaker: (before, after) => isSpeaker(before, after.replace(/^[*_]+(?=\s)/, '')),
  print: 'text',
  typing: 'none',
  smartVariables: false,
  headers: ['id', 'condition', 'links'],
  title: /\S/,
  unknownNode: 'error',
  lineGroups: false,
  blankLineEndsOptions: true,
  continuesLines: false,
  leadingDashes: false,
});
