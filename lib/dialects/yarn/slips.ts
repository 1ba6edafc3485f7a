// What people bring to Yarn's text from other languages.
import { NAME } from '../../expression/grammar.ts';
import { withText } from '../../source/fixes.ts';
import { textOf } from '../../source/source.ts';
import { FOREIGN_GATE, FOREIGN_LINES } from '../../story/parse/slips/foreign-lines.ts';
import type { Slip, Slips } from '../../story/parse/slips/rows.ts';

const BARE_VARIABLE: Slip = {
  pattern: new RegExp(`\\$(?:(${NAME})|\\(\\$?(${NAME})\\))`, 'g'),
  message: 'A variable outside braces is only text: this gives its name, not its value.',
  hint({ groups: [, bare, bracketed], known }) {
    const name = bare || bracketed || '';
    return known.isVariable(name) ? withText(`For its value, write {$${name}}.`, `{$${name}}`) : undefined;
  },
};

export const LINE_SLIPS: Slips = {
  gate: new RegExp(`(?<!\\{)\\$|${FOREIGN_GATE}`),
  rows: [...FOREIGN_LINES, BARE_VARIABLE],
};

/** Games have commands that fill a variable, such as `<<ask_name $name>>`, and those want its name. */
const TAKES_A_NAME = /^(?:\S*(?:input|prompt|var)|(?:ask|get|set|read|store|load|save|roll|bind)(?![a-z]))/i;

export const COMMAND_SLIPS: Slips = {
  gate: /\s\$/,
  rows: [
    {
      ...BARE_VARIABLE,
      pattern: new RegExp(`(?<=\\s)${BARE_VARIABLE.pattern.source}`, 'g'),
      hint(finding) {
        const [name = ''] = textOf(finding.text).split(/\s/, 1);
        const isMeant = finding.known.isCommand(name) || TAKES_A_NAME.test(name.replace(/(?<=[a-z])[A-Z]/, '_$&'));
        return isMeant ? undefined : BARE_VARIABLE.hint(finding);
      },
    },
  ],
};
