import { builtinTable } from '../../expression/dialect.ts';
import { NAME } from '../../expression/grammar.ts';
import { Refusal } from '../../source/diagnostics.ts';
import { STORY_RUNTIME } from '../../story/builtins.ts';
import type { Command, StoryDialect } from '../../story/dialect.ts';
import { storyLanguage } from '../../story/language.ts';
import { storyScope } from '../../story/lower/scope.ts';
import {
  assignmentsOf,
  call,
  DECLARING,
  declaration,
  ENUM_COMMANDS,
  exits,
  goes,
  IF_COMMANDS,
  ONCE_COMMANDS,
  set,
  wait,
} from '../../story/parse/commands.ts';
import { JENNY_BUILTINS, YARN_BUILTINS } from './builtins.ts';
import { jennyGrammar, yarnGrammar } from './grammar.ts';
import { TRY_JENNY } from './operators.ts';
import {
  isYarnSpeaker,
  jennyCommandText,
  jennyLineText,
  yarn2LineText,
  yarnCommandText,
  yarnLineText,
} from './text.ts';

const SHARED = {
  extensions: ['.yarn'],
  runtime: STORY_RUNTIME,
  unknownNode: 'warning',
  /** Any value can be shown, an enum stands for its raw value, and what only the game knows is taken on trust. */
  convert(value, wanted, scope) {
    const isRaw = storyScope(scope).symbols.enums.get(value.type)?.raw === wanted;
    return wanted === 'text' || value.type === 'any' || isRaw ? value.js : undefined;
  },
} satisfies Partial<StoryDialect>;

const COMPOUND = ['+', '-', '*', '/', '%'];

/** A Yarn Spinner game may well have a command of this name, so it stays one. */
const alsoInJenny: Command = {
  parse({ reading, previous }) {
    reading.doubts?.push((known, diagnostics) => {
      const message = `<<${previous.text}>> will be sent to the game as one of its own commands.`;
      if (!known.isCommand(previous.text))
        diagnostics.report('foreign-syntax', previous, message, TRY_JENNY, 'warning');
    });
    return undefined;
  },
};

const YARN_COMMANDS: Record<string, Command> = {
  ...IF_COMMANDS,
  ...ONCE_COMMANDS,
  ...ENUM_COMMANDS,
  set,
  call,
  wait,
  declare: { ...DECLARING, parse: (reader) => ({ kind: 'declare', ...declaration(reader, 'value') }) },
  jump: goes('jump'),
  detour: goes('detour'),
  return: exits('leave'),
  stop: exits('stop'),
  visit: alsoInJenny,
  character: alsoInJenny,
  local: {
    parse({ previous }) {
      throw new Refusal(
        'foreign-syntax',
        previous,
        'Yarn Spinner has no local variables.',
        `Use <<declare>>. ${TRY_JENNY}`,
      );
    },
  },
};

export const yarn = storyLanguage({
  ...SHARED,
  name: 'yarn',
  title: /^[^\s[\]<>{}|:#$]+$/,
  grammar: yarnGrammar,
  builtins: builtinTable(YARN_BUILTINS),
  commands: new Map(Object.entries(YARN_COMMANDS)),
  assignments: assignmentsOf(yarnGrammar, COMPOUND),
  lineText: yarnLineText,
  commandText: yarnCommandText,
  isSpeaker: isYarnSpeaker,
  print: 'yarnText',
  hasFloatEngine: true,
  typing: 'inferred',
  smartVariables: true,
  headers: ['when', 'tracking'],
  lineGroups: true,
  tabWidth: 8,
  strictBodies: true,
  blankLineEndsOptions: true,
  tagBeforeOptions: 'lastline',
  continuesLines: false,
  leadingDashes: false,
  refusesBlankBody: true,
  relative: TRY_JENNY,
});

/** For projects of Yarn Spinner 2, in the two places where version 3 would refuse or change their lines. */
export const yarn2 = storyLanguage({ ...yarn.dialect, lineText: yarn2LineText, defaultType: 'string' });

const JENNY_COMMANDS: Record<string, Command> = {
  ...IF_COMMANDS,
  set: { ...set, place: 'anywhere' },
  wait,
  declare: {
    ...DECLARING,
    place: 'outside',
    parse: (reader) => ({ kind: 'declare', ...declaration(reader, 'value or type') }),
  },
  local: {
    ...DECLARING,
    help: 'Makes a variable that only this node knows.',
    parse: (reader) => ({ kind: 'local', ...declaration(reader, 'value') }),
  },
  jump: goes('replace'),
  visit: goes('detour'),
  stop: exits('leave'),
  character: {
    help: 'Declares a speaker: a full name in quotes if it has one, then the names that lines use.',
    takes: ['name'],
    place: 'outside',
    parse(reader) {
      const fullName = reader.token.type === 'string' ? reader.take().text.slice(1, -1) : undefined;
      const first = reader.word("the character's name");
      const aliases = [first];
      while (reader.token.type === 'name') aliases.push(reader.take());
      return { kind: 'character', name: fullName ?? first.text, aliases };
    },
  },
};

const JENNY_SPEAKER = new RegExp(`^${NAME}\\s*$`);

export const jenny = storyLanguage({
  ...SHARED,
  name: 'jenny',
  // Its manual asks for a name, but its parser takes any words.
  title: /./,
  grammar: jennyGrammar,
  builtins: builtinTable(JENNY_BUILTINS),
  commands: new Map(Object.entries(JENNY_COMMANDS)),
  assignments: assignmentsOf(jennyGrammar, COMPOUND),
  lineText: jennyLineText,
  commandText: jennyCommandText,
  isSpeaker: (before) => JENNY_SPEAKER.test(before),
  print: 'jennyText',
  typing: 'declared',
  smartVariables: false,
  headers: [],
  lineGroups: false,
  blankLineEndsOptions: false,
  continuesLines: true,
  leadingDashes: true,
});
