// Names get their colours from the editor's features. The rest needs only the shape of a line.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { tags } from '@lezer/highlight';

export const colours = syntaxHighlighting(
  HighlightStyle.define([
    { tag: [tags.comment, tags.meta], class: 'comment' },
    { tag: tags.keyword, class: 'keyword' },
    { tag: [tags.string, tags.number, tags.bool], class: 'literal' },
    { tag: tags.function(tags.variableName), class: 'function' },
  ]),
);

type Rule = [pattern: RegExp, style: string | null];

const LITERALS: Rule[] = [
  [/^"(?:[^"\\]|\\.)*"/, 'string'],
  [/^(?:\d[\d.d]*|true|false|null)\b/, 'number'],
  [/^\w+/, null],
];
const PROSE: Rule[] = [
  [/^\/\/.*/, 'comment'],
  [/^(?:---|===)\s*$|^#\S+/, 'meta'],
  [/^(?:->|=>|<<\s*\w*)/, 'keyword'],
];
const COMMAND: Rule[] = [[/^>>/, 'keyword'], ...LITERALS];
const KEYWORDS =
  /^(?:let|var|if|else|elseif|endif|loop|while|ascent|descent|in|task|function|sub|yield|return|scn|begin|end|foreach|eval|set|to|int|float|ref|array_var|string_var)\b/i;

const language = (comment: RegExp | undefined, line: string) =>
  StreamLanguage.define({
    languageData: { commentTokens: { line } },
    startState: () => ({ isInCommand: false }),
    token(stream, state) {
      if (stream.sol()) state.isInCommand = false;
      const story = state.isInCommand ? COMMAND : PROSE;
      const rules: Rule[] = comment ? [[comment, 'comment'], [KEYWORDS, 'keyword'], ...LITERALS] : story;
      const [, style = null] = rules.find(([pattern]) => stream.match(pattern)) ?? [stream.next()];
      if (/^(?:<<|>>)/.test(stream.current())) state.isInCommand = stream.current() !== '>>';
      return style;
    },
  });

const story = language(undefined, '//');

export const SYNTAX = {
  vnkit: story,
  yarn: story,
  jenny: story,
  danmakufu: language(/^\/\/.*/, '//'),
  nvse: language(/^;.*/, ';'),
};
