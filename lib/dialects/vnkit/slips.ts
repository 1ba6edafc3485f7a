// What people bring to the text of a `.story` from Yarn, Twine, ink, Ren'Py, HTML and JavaScript.
import { NAME } from '../../expression/grammar.ts';
import { withBackslashes, withChanges, withText } from '../../source/fixes.ts';
import type { Span } from '../../source/source.ts';
import { FOREIGN_GATE, FOREIGN_LINES } from '../../story/parse/slips/foreign-lines.ts';
import { asStatement, asText, readOldLink, UPGRADE } from '../../story/parse/slips/links.ts';
import { isWholeLine, type Slip, type Slips } from '../../story/parse/slips/rows.ts';

const IS_NAME = new RegExp(`^${NAME}$`);
const JOINS_A_NAME = new RegExp(`^(?:\\d|${NAME}|\\.\\p{Ll})`, 'u');
const MARKS = new Map(Object.entries({ b: '**', strong: '**', bold: '**', i: '*', em: '*', italic: '*', u: '__' }));
const MARKUP = 'The markup here is *italic*, **bold**, __underline__ and [label:Title].';
const STYLES = 'b|i|u|s|em|strong|br|p|span|div|font|colou?r|size|sprite|img|a|link|mark|sub|sup';

/** `$name`, or `$(expression)` where the name alone would not do. */
function substitutionHint(written: string, { source, end }: Span, bracket: string) {
  const expression = written.trim().replace(/"[^"]*"|\$(?=[^\s\d])/g, (found) => (found === '$' ? '' : found));
  const isBare = IS_NAME.test(expression) && !JOINS_A_NAME.test(source.text.slice(end, end + 2));
  const meant = isBare ? `$${expression}` : `$(${expression.replace(/^\(([^()]*)\)$/, '$1')})`;
  return withText(`To show the value, write ${meant}. For the bracket itself, write \\${bracket}.`, meant);
}

const VALUE = `\\$?\\(?${NAME}(?:[.[(][^{}|:]{0,80}| *[-+*/] *[$\\w.(][^{}|:\\s]{0,40}(?: *[-+*/] *[$\\w.()]{1,40})*)?\\)?`;

const BRACES: Slip = {
  pattern: new RegExp(`\\$?\\{\\{ *(${VALUE}) *\\}\\}|\\$\\{([^{}]{1,200})\\}|\\{ *(${VALUE}) *\\}`, 'g'),
  message: 'Braces substitute nothing here, and are kept as text.',
  hint: ({ groups, at }) => substitutionHint(groups.slice(1).join(''), at, '{'),
};

/** A tag with its closing tag, in one kind of brackets. */
const pairedTags = (open: string, close: string): Slip => ({
  pattern: new RegExp(`(${open}(\\w+)(?:[= ][^${close}]{0,100})?${close})(.{0,500}?)(${open}/\\2?${close})`, 'g'),
  hint({ groups: [, opener = '', name = '', inside = '', closer = ''], at: { source, start, end } }) {
    const mark = MARKS.get(name.toLowerCase());
    if (!mark || !/^\S(?:.*\S)?$/.test(inside)) return MARKUP;
    return withChanges(`Write ${mark}${inside}${mark}.`, `Mark it with ${mark}`, [
      [source.span(start, start + opener.length), mark],
      [source.span(end - closer.length, end), mark],
    ]);
  },
});

const IN_LINES: Slip[] = [
  {
    pattern: /\[\[[^[\]]{1,500}\]\]/g,
    hint({ at, known }) {
      const link = readOldLink(at);
      const { label, target } = link;
      if (!label && !known.isNode(target)) return asText(link, 'A link is written [label:Title].');
      const inline = `[${label ?? target}:${target}]`;
      const hint = `Write ${inline} for a link in the text, or an option with <<jump ${target}>> under it. ${UPGRADE}`;
      if (!known.isNode(target)) return hint;
      if (isWholeLine(at))
        return asStatement({ ...link, label: label ?? target }, `A link in the text is ${inline}. ${UPGRADE}`);
      return IS_NAME.test(target) ? withText(hint, inline) : hint;
    },
  },
  pairedTags('\\[', '\\]'),
  pairedTags('<', '>'),
  pairedTags('\\{', '\\}'),
  {
    pattern: new RegExp(
      `</?(?:${STYLES})(?: ?/|=[^<>]{1,100}| \\w+=[^<>]{1,100})?>|\\[(?:\\w+=[^\\]]{1,100}|\\w+ \\w+=[^\\]]{1,200}|\\w+ ?/|/\\w+)\\]`,
      'gi',
    ),
    hint: () => MARKUP,
  },
  {
    pattern: /\{(?:w|p|nw|fast)(?:=[\d.]+)?\}/g,
    hint: () => 'For a pause in a line, write "#"; more marks make a longer one.',
  },
  {
    pattern: /(?<!\w)''(\w[^']{0,200}?)(?<=\S)''(?!\w)/g,
    hint: ({ groups: [, inside] }) => withText(`For bold, write **${inside}**.`, `**${inside}**`),
  },
  BRACES,
  {
    pattern: /\{(?:[^{}|]{0,200}\|[^{}]{0,500}|[^{}:"]{1,100}:(?: [^{}]{1,500})?)\}|^\{[^{}]{0,100}:$/g,
    hint: () => 'For text that varies, write $(if(test, "this", "that")), or use <<if>>, <<once>> or a generator.',
  },
  {
    pattern: new RegExp(`\\[((${NAME})(?:\\.${NAME})*)\\]`, 'g'),
    hint: ({ groups: [, path = '', name = ''], at, known }) =>
      known.isVariable(name) ? substitutionHint(path, at, '[') : undefined,
  },
  {
    pattern: /\[([^[\]]{1,200})\]\((\w+)\)/g,
    hint: ({ groups: [, label, title = ''], known }) =>
      known.isNode(title) ? withText(`Write [${label}:${title}].`, `[${label}:${title}]`) : undefined,
  },
  {
    pattern: /^# (?=\p{L})/gu,
    code: 'doubtful-tag',
    message: 'This "#" is a rest, and the player will see the words after it.',
    hint: () => withText('For a comment, write "//". For the mark itself, write \\#.', '// '),
  },
  {
    pattern: /(?<![#.…,!?])#(?=\d)|(?<=\b[A-G]|[=/])#(?!#)|(?<= )#(?=\w+:\S|[\da-f]{6}\b)/g,
    code: 'doubtful-tag',
    message: 'This "#" is taken for a rest, so the player will not see it.',
    hint: ({ at }) => withBackslashes('If the "#" is part of the text, write \\#.', at, [at.start]),
  },
  {
    pattern: /\\[nt]/g,
    code: 'likely-slip',
    message: 'A backslash only makes the next character plain, so the player will see the letter.',
    hint: ({ groups: [written] }) => `For a line break or a tab, write $("${written}"). For a backslash, write \\\\.`,
  },
];

export const LINE_SLIPS: Slips = {
  gate: new RegExp(`[{[<#\\\\]|''|${FOREIGN_GATE}`),
  rows: [...FOREIGN_LINES, ...IN_LINES],
};

export const COMMAND_SLIPS: Slips = { gate: /\{/, rows: [BRACES] };
