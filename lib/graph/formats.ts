import { printable } from '../source/frame.ts';
import type { Box, Drawing } from './drawing.ts';

const indented = (lines: string[]) => lines.map((line) => `  ${line}\n`).join('');

/** Mermaid reads HTML, Markdown, mathematics, icons and directives in a label. These could begin one of them. */
const MERMAID_SPECIAL = new RegExp(
  [
    /[^\p{L}\p{M}\p{N} ,.'?!=+/()_…<>$-]/u,
    /<(?!=? )|(?<! )>|\$(?!\p{L})/u,
    /(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/u,
    /^[-+= ]|(?<=^\d+)[.)]|(?<=www)\.|(?<=direction) /u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

/** Inside, Mermaid spells an entity with these pairs, however they are written. A word joiner keeps them apart. */
const MERMAID_PRIVATE = /ﬂ(?=°)|¶(?=ß)/g;

const mermaidLine = (line: string): string =>
  printable(line)
    .replace(MERMAID_PRIVATE, '$&\u2060')
    .replace(MERMAID_SPECIAL, (found) => `#${found.codePointAt(0)};`);

const mermaidText = (lines: string[]): string => `"${lines.map(mermaidLine).join('<br>')}"`;

const MERMAID_SHAPES: Record<Box['shape'], [open: string, close: string]> = {
  start: ['([', '])'],
  node: ['[', ']'],
  ending: ['[[', ']]'],
  switch: ['{', '}'],
  missing: ['>', ']'],
};

function mermaid({ boxes, arrows }: Drawing): string {
  return `flowchart TD\n${indented([
    ...boxes.map(
      ({ id, label, shape }) => id + MERMAID_SHAPES[shape][0] + mermaidText([label]) + MERMAID_SHAPES[shape][1],
    ),
    ...arrows.map(
      ({ from, to, label, isDashed }) =>
        `${from} ${isDashed ? '-.->' : '-->'}${label.length > 0 ? `|${mermaidText(label)}|` : ''} ${to}`,
    ),
  ])}`;
}

/** Graphviz reads entities and escapes such as `\N` in a label. */
const dotText = (lines: string[]): string =>
  `"${lines.map((line) => printable(line).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')).join('\\n')}"`;

const DOT_SHAPES: Record<Box['shape'], string> = {
  start: ', style="rounded,bold"',
  node: '',
  ending: ', peripheries=2',
  switch: ', shape=diamond',
  missing: ', style=dashed, color=red',
};

function dot({ boxes, arrows }: Drawing): string {
  return `digraph story {\n${indented([
    'node [shape=box, fontname="sans-serif"];',
    'edge [fontname="sans-serif", fontsize=10];',
    ...boxes.map(({ id, label, shape }) => `${id} [label=${dotText([label])}${DOT_SHAPES[shape]}];`),
    ...arrows.map(({ from, to, label, isDashed }) => {
      const attributes = [label.length > 0 && `label=${dotText(label)}`, isDashed && 'style=dashed'].filter(Boolean);
      return `${from} -> ${to}${attributes.length > 0 ? ` [${attributes.join(', ')}]` : ''};`;
    }),
  ])}}\n`;
}

export const FORMATS = { mermaid, dot };
