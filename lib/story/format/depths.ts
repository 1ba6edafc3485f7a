// How deep each line of a node stands, by what the parser made of it.
import type { Span } from '../../source/source.ts';
import type { Line } from '../parse/lines.ts';
import type { Statement, StoryNode } from '../tree.ts';

/** The body of a node, of a branch or of an option. */
export interface Body {
  depth: number;
  outer?: Body;
  /** Whether it is an option's, or lies in one. */
  isInOption: boolean;
  /** For an option's own body, how far that option is indented in the source. */
  optionIndent?: number;
}

export interface Place {
  body: Body;
  /** The body that is open after the line. */
  after: Body;
  /** Whether the line is an option in the same set as one above. */
  continuesSet: boolean;
}

interface Mark extends Place {
  start: number;
}

/** The statements of a node, and the commands that divide and close its blocks, in the order of the text. */
function marksOf(node: StoryNode, top: Body, indents: Map<number, number>): Mark[] {
  const marks: Mark[] = [];
  const mark = ({ start }: Span, body: Body, after = body, continuesSet = false) =>
    marks.push({ start, body, after, continuesSet });
  const visit = (statement: Statement, body: Body) => {
    const inner = { depth: body.depth + 1, outer: body, isInOption: body.isInOption };
    if ('items' in statement) {
      statement.items.forEach((item, index) => {
        const own = { ...inner, isInOption: true, optionIndent: indents.get(item.start) ?? 0 };
        mark(item, body, own, index > 0);
        for (const nested of item.body) visit(nested, own);
      });
    } else if (statement.kind === 'if' && statement.closer.start > statement.start) {
      for (const branch of statement.branches) {
        mark(branch, body, inner);
        for (const nested of branch.body) visit(nested, inner);
      }
      mark(statement.closer, body);
    } else mark(statement, body);
  };
  for (const statement of node.body) visit(statement, top);
  return marks;
}

/** The place of each of the lines between a node's `---` and `===`. */
export function placesOf(node: StoryNode, lines: Line[]): Map<Line, Place> {
  let open: Body = { depth: 0, isInOption: false };
  const marks = marksOf(node, open, new Map(lines.map(({ start, indent }) => [start, indent])));
  const places = new Map<Line, Place>();
  let next = 0;
  for (const line of lines) {
    const first = marks[next]?.start === line.start ? marks[next] : undefined;
    // A declaration is no part of the node's tree, so only its indentation tells whether it is an option's.
    while (!first && open.outer && line.indent <= (open.optionIndent ?? -1)) open = open.outer;
    const body = first?.body ?? open;
    for (let mark = marks[next]; mark && mark.start < line.end; mark = marks[++next]) open = mark.after;
    places.set(line, { body, after: open, continuesSet: first?.continuesSet ?? false });
  }
  return places;
}
