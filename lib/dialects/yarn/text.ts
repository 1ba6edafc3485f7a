// The text of a Yarn line or command: `{expressions}`, markup, escapes, and where the words end.
import moo from 'moo';
import { BLANKS } from '../../expression/grammar.ts';
import { lazy } from '../../expression/lazy.ts';
import { Refusal } from '../../source/diagnostics.ts';
import type { TextSyntax } from '../../story/dialect.ts';
import { isBlank } from '../../story/parse/lines.ts';
import { finishMarkup, JENNY_MARKUP, type MarkupRules, readTag, YARN_2_MARKUP, YARN_MARKUP } from './markup.ts';
import { TRY_JENNY } from './operators.ts';

type Handlers = TextSyntax['handlers'];

const OTHER = { match: /[\s\S]/, lineBreaks: true };
const CONTINUATION = { match: new RegExp(`\\\\(?:\\r\\n?|\\n)[${BLANKS}]*`), lineBreaks: true };

const lineLexer = lazy(() =>
  moo.compile({
    words: /[^\\{}[\]:#/<\r\n]+/,
    continuation: CONTINUATION,
    escape: /\\[^\r\n]?/,
    expression: '{',
    oldLink: /\[\[[^[\]\r\n]{1,500}\]\]/,
    tag: '[',
    stray: /[}\]]/,
    colon: ':',
    end: ['#', '//', '<<'],
    other: OTHER,
  }),
);

const commandLexer = lazy(() =>
  moo.compile({
    words: /[^\\{>\r\n]+/,
    continuation: CONTINUATION,
    escape: /\\[\\{}>]/,
    expression: '{',
    end: '>>',
    other: OTHER,
  }),
);

const SHARED: Handlers = {
  expression: (reader, token) => reader.substitute(token, '}'),
  end: (reader, token) => reader.stopAt(token),
  continuation: () => {},
};

function lineText(markup: MarkupRules, handlers: Handlers): TextSyntax {
  return {
    lexer: lineLexer,
    handlers: {
      ...SHARED,
      colon: (reader, token) => reader.colon(token),
      tag: (reader, token) => readTag(markup, reader, token),
      oldLink(reader, token) {
        if (reader.openers.at(-1)?.name === 'nomarkup') return void reader.pieces.push(token.text);
        const [label, target] = token.text.slice(2, -2).split('|');
        const hint = target
          ? `Write "-> ${label}", and under it, indented, <<jump ${target}>>.`
          : `Write <<jump ${label}>>.`;
        throw new Refusal('foreign-syntax', token, 'Links in double brackets are from Yarn 1.', hint);
      },
      ...handlers,
    },
    finish: (reader) => finishMarkup(markup, reader),
  };
}

const YARN_ESCAPES: Handlers = {
  escape(reader, token) {
    if (token.text === '\\')
      throw new Refusal(
        'foreign-syntax',
        token,
        'A backslash cannot continue a line here.',
        `For a backslash itself, write \\\\. ${TRY_JENNY}`,
      );
    reader.pieces.push(/[\\<>{}#/[\]:]$/.test(token.text) ? token.text.slice(1) : token.text);
  },
};

export const yarnLineText = lineText(YARN_MARKUP, YARN_ESCAPES);
export const yarn2LineText = lineText(YARN_2_MARKUP, YARN_ESCAPES);

/** The engine takes any first colon for a speaker's. Those of `12:30`, `http://`, `C:\` and ` :)` are spared here. */
export function isYarnSpeaker(before: string, after: string): boolean {
  if (before === '' || after === '') return false;
  if (isBlank(after[0])) return true;
  return !isBlank(before.at(-1)) && !/^[/:)(]|^\\\\/.test(after) && !(/\d$/.test(before) && /^\d/.test(after));
}

const jennyEscape: Handlers[string] = (reader, token) => {
  if (!/^\\[\\<>{}#/[\]:n-]$/.test(token.text))
    throw new Refusal('syntax', token, `"${token.text}" is not an escape.`, 'For a backslash itself, write \\\\.');
  reader.pieces.push(token.text === '\\n' ? '\n' : token.text.slice(1));
};

export const jennyLineText = lineText(JENNY_MARKUP, {
  escape: jennyEscape,
  stray(_, token) {
    throw new Refusal(
      'syntax',
      token,
      `This "${token.text}" closes nothing.`,
      `If it is part of the text, write \\${token.text}.`,
    );
  },
});

export const yarnCommandText: TextSyntax = { lexer: commandLexer, handlers: SHARED };

export const jennyCommandText: TextSyntax = { lexer: commandLexer, handlers: { ...SHARED, escape: jennyEscape } };
