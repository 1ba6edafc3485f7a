// Comments, brackets and indentation: what VS Code calls a language's configuration.
import type { StoryDialect } from '../../story/dialect.ts';

const pairs = (...written: string[]) => written.map((pair) => pair.split(' '));
const closing = (all: string[][]) => all.map(([open, close]) => ({ open, close, notIn: ['string', 'comment'] }));
const BRACKETS = pairs('( )', '[ ]', '{ }');
const QUOTES = pairs('" "');

export function storyEditing({ commands, lineGroups }: StoryDialect) {
  const blocks = [...commands.keys()].filter((name) => commands.has(`end${name}`));
  const anyCommand = (names: string[]) => `<<\\s*(?:${[...names, 'elseif', 'else'].join('|')})\\b`;
  return {
    comments: { lineComment: '//' },
    brackets: BRACKETS,
    // Prose has brackets that pair with nothing.
    colorizedBracketPairs: [],
    // Not `<<`: VS Code types over a closing mark only if it is one character, so `>>` would come twice.
    autoClosingPairs: closing([...BRACKETS, ...QUOTES]),
    autoCloseBefore: ' \t\n.,;:!?)]}>',
    surroundingPairs: [...BRACKETS, ...QUOTES, ...pairs('* *')],
    indentationRules: {
      increaseIndentPattern: `^\\s*${anyCommand(blocks)}(?!.*<<\\s*end)`,
      decreaseIndentPattern: `^\\s*${anyCommand(blocks.map((name) => `end${name}`))}`,
    },
    onEnterRules: [{ beforeText: `^\\s*${lineGroups ? '[-=]' : '-'}>\\s*\\S`, action: { indent: 'indent' } }],
  };
}

const SCRIPT_PAIRS = {
  brackets: BRACKETS,
  autoClosingPairs: closing([...BRACKETS, ...QUOTES]),
  surroundingPairs: [...BRACKETS, ...QUOTES],
};

export const DANMAKUFU_EDITING = {
  ...SCRIPT_PAIRS,
  comments: { lineComment: '//', blockComment: ['/*', '*/'] },
  indentationRules: { increaseIndentPattern: '\\{\\s*(?://.*)?$', decreaseIndentPattern: '^\\s*\\}' },
};

export const NVSE_EDITING = {
  ...SCRIPT_PAIRS,
  comments: { lineComment: ';', blockComment: ['/*', '*/'] },
  indentationRules: {
    increaseIndentPattern: { pattern: '^\\s*(?:begin|if|elseif|else|while|foreach)\\b', flags: 'i' },
    decreaseIndentPattern: { pattern: '^\\s*(?:end|elseif|else|endif|loop)\\b', flags: 'i' },
  },
};
