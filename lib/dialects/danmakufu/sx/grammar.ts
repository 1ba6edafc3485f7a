import type { Grammar } from '../../../expression/dialect.ts';
import { defineGrammar } from '../../../expression/grammar.ts';
import { COMMON_TOKENS, COMPOUND, KEYWORDS, MISTAKES, textOperands, word } from '../grammar.ts';
import { NUMBER, numberIn, textIn } from './literals.ts';
import { operatorsOf } from './operators.ts';
import { readPointer } from './pointers.ts';

/** Words that only some versions reserve, such as `real`, `func` and `async`, are known by what follows them. */
export const SX_KEYWORDS = new Set([...KEYWORDS, 'const', 'continue', 'for'].filter((keyword) => keyword !== 'real'));

export const SX_COMPOUND = [...COMPOUND, '~/='];

// The preprocessor has one name, and its conditions do not nest. So what it leaves out can be read as a comment.
const directive = (words: string) => `#[ \\t]*(?:${words})\\b`;
const SX = '[ \\t]+_DNH_PH3SX_\\b';
const REST = '[^\\r\\n]*';
const OPENING = `${directive('ifn?def')}[ \\t]+\\w`;
const HOLDING = `(?:${directive('ifdef')}${SX}|${directive('ifndef')}(?!${SX}))`;
const BRANCH = `${REST}(?:[\\r\\n]+(?![\\r\\n]|[ \\t]*${directive('ifn?def|else|endif')})${REST})*[\\r\\n]+[ \\t]*`;
const TO_ENDIF = `${BRANCH}${directive('endif')}`;
const CLOSED = `(?=${OPENING}${BRANCH}(?:${directive('else')}${BRANCH})?${directive('endif')})`;

const LEFT_OUT = [
  `${CLOSED}${HOLDING}${REST}`,
  `${CLOSED}${BRANCH}${directive('else|endif')}${REST}`,
  `${directive('else')}${TO_ENDIF}${REST}`,
  `${directive('endif')}${REST}`,
].join('|');

const { space, inclusion, header, comment, unclosed, name } = COMMON_TOKENS;

/** A `#` starts a comment too, but only where it starts nothing else. */
const COMMENT = `${LEFT_OUT}|(?!${OPENING}|${inclusion.source}|${header.match.source})(?:${comment.match.source})`;

function grammarOf(isCurrent: boolean): Grammar {
  return defineGrammar({
    tokens: {
      space,
      comment: { match: new RegExp(COMMENT), lineBreaks: true },
      condition: new RegExp(`${OPENING}${REST}`),
      inclusion,
      header,
      unclosed,
      name,
      number: NUMBER,
      string: { match: /"[^"\\]*(?:\\[\s\S][^"\\]*)*"/, lineBreaks: true },
      character: /'(?:[^'\\\r\n]|\\.)*'/,
    },
    punctuation: [']', '|)', '{', '}', ';', ':', '..', '@', '++', '--', ...SX_COMPOUND],
    operators: operatorsOf(!isCurrent),
    operands: {
      number: (_, token) => numberIn(token, isCurrent),
      ...textOperands(textIn),
      name: (parser, token) =>
        token.text === '__funcptr' ? readPointer(parser, token) : word(parser, token, SX_KEYWORDS),
    },
    mistakes: {
      ...MISTAKES,
      '...': 'Only built-ins take any number of arguments. Take an array, or define the routine once for each number.',
    },
  });
}

export const SX_GRAMMARS = { ph3sx: grammarOf(true), 'ph3sx-1.32': grammarOf(false) };
export type SxVersion = keyof typeof SX_GRAMMARS;
