import { BLANKS, defineGrammar, NAME } from '../../expression/grammar.ts';
import { STORY_MISTAKES } from '../../expression/habits.ts';
import { literal, name, operation } from '../../expression/tree.ts';
import { DICE, OPERATORS, unquote } from './operators.ts';

const CONSTANTS = new Map<string, boolean | null>(Object.entries({ true: true, false: false, null: null }));

export const grammar = defineGrammar({
  tokens: {
    // A command that runs over several lines may have lines of comment in it.
    comment: { match: new RegExp(`[\\r\\n][${BLANKS}]*(?://[^\\r\\n]*)?`), lineBreaks: true },
    space: new RegExp(`[${BLANKS}]+`),
    name: new RegExp(NAME),
    dice: /\d+[dD]\d+/,
    number: /(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?/,
    // Word processors curl quotes, and not always both of a pair.
    string: /"[^"\\\r\n]*(?:\\[^\r\n][^"\\\r\n]*)*"|[“”„][^"“”\\\r\n]*(?:\\[^\r\n][^"“”\\\r\n]*)*["“”]/,
  },
  punctuation: [']', '}', '>>', '+=', '-=', '*=', '/=', '%='],
  operators: OPERATORS,
  operands: {
    number: (_, token) => literal(token, Number(token.text)),
    string: (_, token) => literal(token, unquote(token.text)),
    dice: (_, token) =>
      operation(
        token,
        DICE,
        token,
        token.text.split(/d/i).map((part) => literal(token, Number(part))),
      ),
    name(parser, token) {
      const constant = CONSTANTS.get(token.text);
      if (constant !== undefined) return literal(token, constant);
      return parser.at('(') ? parser.callTo(token) : name(token, token.text);
    },
  },
  mistakes: {
    ...STORY_MISTAKES,
    is: 'Write "=" to compare.',
    eq: 'Write "=" to compare.',
    neq: 'Write "<>" for "is not equal to".',
    isnot: 'Write "<>" for "is not equal to".',
    gt: 'Write ">".',
    gte: 'Write ">=".',
    lt: 'Write "<".',
    lte: 'Write "<=".',
    '?.': 'Write "." alone: a field of null is null.',
    '??': 'Write if(a = null, b, a) for "a ?? b".',
    '==': 'Write "=" to compare.',
    '===': 'Write "=" to compare.',
    '!=': 'Write "<>" for "is not equal to".',
    '!==': 'Write "<>" for "is not equal to".',
    '=>': 'Write ">=" for "is at least".',
    '=<': 'Write "<=" for "is at most".',
    '&&': 'Write "and".',
    '||': 'Write "or".',
    '!': 'Write "not".',
    ':': 'Write an object without colons, like {a 1}. A stored expression is :(a + 1).',
    $: 'In an expression, write a variable without "$".',
    "'": 'Put a string in double quotes.',
    in: 'To test for an item, write contains(array, item).',
  },
});
