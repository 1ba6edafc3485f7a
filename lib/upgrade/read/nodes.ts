// Finds the nodes of a text file, or of the old editor's JSON.
import { Refusal } from '../../source/diagnostics.ts';
import { type Json, readJson } from '../../source/json.ts';
import type { Source } from '../../source/source.ts';
import type { OldLine, RawNode } from '../tree.ts';

export interface RawFile {
  nodes: RawNode[];
  /** What follows the last node. */
  trailer: OldLine[];
}

export const TITLE = /^\s*title\s*:\s*(.*?)\s*$/;

export function readNodes(source: Source): RawFile {
  const file = /^\s*[[{]/.test(source.text) ? readEditorJson(source) : readText(source);
  if (file.nodes.length > 0 || file.trailer.every(({ text }) => /^\s*(?:\/\/|#|$)/.test(text))) return file;
  const hint = 'A node is "title: Name", then "---", then its lines, then "===". Save a story kept in code as a file.';
  throw new Refusal('bad-header', source.span(0), 'This file has no Yarn nodes.', hint);
}

function nodeOf(head: OldLine[], lines: OldLine[]): RawNode {
  const header = head.findLast(({ text }) => TITLE.test(text));
  const text = header && TITLE.exec(header.text)?.[1]?.replace(/\s+\/\/.*/, '');
  return { head, lines, title: header && text ? { line: header.line, text } : undefined };
}

function readText(source: Source): RawFile {
  const nodes: RawNode[] = [];
  let head: OldLine[] = [];
  let open: RawNode | undefined;
  for (const [index, text] of source.text
    .replace(/(?:\r\n?|\n)$/, '')
    .split(/\r\n?|\n/)
    .entries()) {
    const line = { line: index + 1, text };
    if (open && /^\s*={3,}\s*(?:\/\/.*)?$/.test(text)) {
      head = text.includes('//') ? [{ ...line, text: text.slice(text.indexOf('//')) }] : [];
      open = undefined;
    } else if (open) open.lines.push(line);
    else if (/^\s*-{3,}\s*$/.test(text)) {
      open = nodeOf(head, []);
      nodes.push(open);
      head = [];
    } else head.push(line);
  }
  return { nodes, trailer: head };
}

function readEditorJson(source: Source): RawFile {
  const whole = readJson(source, 'syntax');
  const list = whole.value instanceof Map ? whole.value.get('nodes')?.value : whole.value;
  const refuse = (at: Json) =>
    new Refusal(
      'syntax',
      at,
      "This JSON is not the Yarn editor's.",
      'It should be a list of nodes, each with a "title" and a "body".',
    );
  if (!Array.isArray(list)) throw refuse(whole);
  const lineOf = ({ start }: Json) => source.locate(start).line;
  const nodes = list.map((node) => {
    const fields = node.value instanceof Map ? node.value : undefined;
    const body = fields?.get('body');
    if (!fields?.has('title') || typeof body?.value !== 'string') throw refuse(node);
    const head = [...fields]
      .filter(([key]) => key !== 'body')
      .map(([key, field]) => ({
        line: lineOf(field),
        text: `${key}: ${headerText(field)}`.trim().replace(/[\r\n]/g, ' '),
      }));
    return nodeOf(
      head,
      body.value.split(/\r\n?|\n/).map((text) => ({ line: lineOf(body), text })),
    );
  });
  return { nodes, trailer: [] };
}

/** As the editor writes them to text: tags with blanks between, and a position as `x,y`. */
function headerText(field: Json): string {
  const { value } = field;
  if (Array.isArray(value)) return value.map(headerText).join(' ');
  return value instanceof Map ? [...value.values()].map(headerText).join(',') : String(value ?? '');
}
