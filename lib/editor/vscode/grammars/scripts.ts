// The grammars of Danmakufu and NVSE.
import { KEYWORDS as DANMAKUFU_KEYWORDS } from '../../../dialects/danmakufu/grammar.ts';
import { danmakufu } from '../../../dialects/danmakufu/index.ts';
import { BLOCK_WORD } from '../../../dialects/danmakufu/outline.ts';
import { SX_COMPOUND, SX_KEYWORDS } from '../../../dialects/danmakufu/sx/grammar.ts';
import { NUMBER } from '../../../dialects/danmakufu/sx/literals.ts';
import { SX_RULES } from '../../../dialects/danmakufu/sx/rules.ts';
import { nvse } from '../../../dialects/nvse/index.ts';
import { TYPE_WORDS } from '../../../dialects/nvse/tree.ts';
import { KEYWORDS as NVSE_KEYWORDS } from '../../../dialects/nvse/vocabulary.ts';
import { builtinsOf, CONSTANTS, FUNCTION_CALL, operatorsOf } from './expressions.ts';
import { anyWordOf, groups, LETTER, NAME, type Rule, type Rules, raw, token } from './rules.ts';

const BLOCK_COMMENT: Rule = { name: 'comment.block', begin: raw`/\*`, end: raw`\*/` };

export function danmakufuRules(): Rules {
  const engines = [danmakufu.dialect, ...Object.values(SX_RULES).map((rules) => rules().dialect)];
  const types = anyWordOf(['int', 'float', 'bool', 'char', 'string', 'void']);
  const patterns = [
    BLOCK_COMMENT,
    token('comment.line.double-slash', '//.*'),
    token('keyword.control.directive', raw`#\s*${anyWordOf(['ifdef', 'ifndef', 'else', 'endif'])}`),
    token('keyword.control.directive', raw`#include\w*`),
    {
      begin: raw`(#${NAME})\s*\[`,
      end: raw`\](.*)|^(?=\s*#)`,
      contentName: 'string.unquoted',
      beginCaptures: groups('keyword.other.header'),
      endCaptures: groups('comment.line'),
      patterns: [{ match: raw`"[^"]*"(?=\])` }],
    },
    token('keyword.other.header', `#${NAME}.*`),
    token('comment.line.number-sign', '#.*'),
    // A backslash escapes in ph3 and not in 0.12m, and an included file does not say which it is for.
    token('string.quoted.double', raw`"(?:[^"\\]|\\.)*+"(?=\s*(?:[;,)~\]}=!+:]|/[/*]|$))`),
    token('constant.character.escape', raw`\\.`),
    token('string.quoted.double', raw`"[^"]*\\"(?=\s*[;,)~\]])`),
    { name: 'string.quoted.double', begin: '"', end: '"', patterns: [{ match: raw`\\.` }] },
    token('string.quoted.single', raw`'(?:[^'\\]|\\.|\\)'`),
    token('constant.numeric', NUMBER.source),
    CONSTANTS,
    token('entity.name.function.event', `@${NAME}`),
    {
      match: raw`(${anyWordOf(['function', 'sub', 'task'])})\s+(${NAME})`,
      captures: groups('storage.type.function', 'entity.name.function'),
    },
    token('storage.type', raw`\b${BLOCK_WORD.source.slice(1, -1)}\b`),
    token('storage.type', raw`${anyWordOf(['let', 'var', 'real', 'const'])}|${types}(?=(?:\[\])*\s+${NAME})`),
    token('keyword.control', anyWordOf([...DANMAKUFU_KEYWORDS, ...SX_KEYWORDS])),
    token('support.function', builtinsOf(engines)),
    ...operatorsOf(engines, ['=', '++', '--', '..', ...SX_COMPOUND]),
    FUNCTION_CALL,
    token('variable.other', NAME),
  ];
  return { patterns, repository: {} };
}

export function nvseRules(): Rules {
  const inAnyCase = (rule: Rule): Rule => ({ ...rule, match: `(?i)${rule.match}` });
  const words = [
    {
      match: raw`(${anyWordOf(['begin', 'scn', 'scriptname'])})\s+(\d*${NAME})`,
      captures: groups('keyword.control', 'entity.name.function'),
    },
    token('storage.type', anyWordOf(TYPE_WORDS.keys())),
    token('keyword.control', anyWordOf([...NVSE_KEYWORDS, 'begin'])),
    token('support.function', builtinsOf([nvse.dialect])),
  ];
  const patterns = [
    BLOCK_COMMENT,
    token('comment.line.semicolon', ';.*'),
    { name: 'string.quoted.double', begin: '"', end: '"|$' },
    token('constant.numeric', raw`(?i)(?:0x\h+|0b[01]+|(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)(?!${LETTER})`),
    ...words.map(inAnyCase),
    ...operatorsOf([nvse.dialect], ['<-', '=>']),
    token('variable.other', raw`\d*${NAME}`),
  ];
  return { patterns, repository: {} };
}
