import type { Grammar } from '../../expression/dialect.ts';
import { BLANKS, defineGrammar, NAME } from '../../expression/grammar.ts';
import { constantMeant, STORY_MISTAKES } from '../../expression/habits.ts';
import type { Parser } from '../../expression/parser.ts';
import type { Token } from '../../expression/tokens.ts';
import { type Expression, literal, name, operation } from '../../expression/tree.ts';
import { Refusal } from '../../source/diagnostics.ts';
import { withText } from '../../source/fixes.ts';
import { ENUM_MEMBER } from '../../story/check/enums.ts';
import { JENNY_OPERATORS, TRY_JENNY, YARN_OPERATORS } from './operators.ts';

const TOKENS = {
  space: { match: new RegExp(`[${BLANKS}\\r\\n]+`), lineBreaks: true },
  variable: new RegExp(`\\$${NAME}`),
  name: new RegExp(NAME),
  number: /\d+(?:\.\d+)?|\.\d+/,
};

export const DOUBLE_QUOTED = /"[^"\\\r\n]*(?:\\[^\r\n][^"\\\r\n]*)*"/;
const SINGLE_QUOTED = /'[^'\\\r\n]*(?:\\[^\r\n][^'\\\r\n]*)*'/;
const PUNCTUATION = ['{', '}', '>>', '=', '+=', '-=', '*=', '/=', '%='];

const MISTAKES = {
  ...STORY_MISTAKES,
  '!==': 'Write "!=" for "is not equal to".',
  '=>': 'Write ">=" for "is at least".',
  '„': 'Put a string in straight double quotes.',
  '=': 'Write "==" to compare. A variable is changed with <<set>>, on a line of its own.',
  '===': 'Write "==" to compare.',
  '<>': 'Write "!=" for "is not equal to".',
  '“': 'Put a string in straight double quotes.',
};

function readWord(parser: Parser, token: Token): Expression {
  if (token.text === 'true' || token.text === 'false') return literal(token, token.text === 'true');
  if (parser.at('(')) return parser.callTo(token);
  const constant = constantMeant(token.text);
  const hint =
    constant === undefined
      ? `A variable is written $${token.text}, and a string "${token.text}".`
      : constant === 'null'
        ? 'Yarn has no null. Use 0, "" or false.'
        : withText(`Write ${constant}, in lower case.`, constant);
  throw new Refusal('syntax', token, `"${token.text}" is not a value.`, hint);
}

const OPERANDS: Grammar['operands'] = {
  number: (_, token) => literal(token, Number(token.text)),
  string: (_, token) =>
    literal(
      token,
      token.text.slice(1, -1).replace(/\\(["'\\n])/g, (_, character) => (character === 'n' ? '\n' : character)),
    ),
  variable: (_, token) => name(token, token.text.slice(1)),
  name: readWord,
};

/** Reads what follows the dot of `Food.Apple` or `.Apple`. */
function readMember(parser: Parser, first: Token, enumName: string): Expression {
  const dot = parser.previous;
  const member = parser.expectType('name', 'the name of a case', 'Write it like Food.Apple.');
  return operation(parser.since(first), ENUM_MEMBER, dot, [literal(first, enumName), literal(member, member.text)]);
}

export const yarnGrammar = defineGrammar({
  tokens: { ...TOKENS, string: DOUBLE_QUOTED, dot: /\./ },
  punctuation: PUNCTUATION,
  operators: YARN_OPERATORS,
  operands: {
    ...OPERANDS,
    dot: (parser, token) => readMember(parser, token, ''),
    name(parser, token) {
      if (parser.token.type !== 'dot') return readWord(parser, token);
      parser.take();
      return readMember(parser, token, token.text);
    },
  },
  mistakes: { ...MISTAKES, "'": `Put a string in double quotes. ${TRY_JENNY}` },
});

export const jennyGrammar = defineGrammar({
  tokens: {
    ...TOKENS,
    number: /\d+\.?\d*|\.\d+/,
    string: new RegExp(`${DOUBLE_QUOTED.source}|${SINGLE_QUOTED.source}`),
  },
  // Markup's properties are expressions here, so its closing marks are tokens of this grammar.
  punctuation: [...PUNCTUATION, ']', '/]'],
  operators: JENNY_OPERATORS,
  operands: OPERANDS,
  mistakes: MISTAKES,
});
