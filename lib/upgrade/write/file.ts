// Writes an old file's nodes in today's Yarn.
import { constantOf } from '../../expression/constant.ts';
import type { Expression } from '../../expression/tree.ts';
import { combine } from '../grammar.ts';
import { TITLE } from '../read/nodes.ts';
import type { Of, OldFile, OldLine, OldNode, Part, Statement } from '../tree.ts';
import { constant, NOTHING } from './code.ts';
import { ExpressionWriter, type Story } from './expressions.ts';
import { Layout } from './layout.ts';

/** How a file shows the types of the variables that its own lines leave open. */
export interface Proofs {
  /** Lines for the top of its first node. */
  declarations: string[];
  /** Variables that another file declares. */
  unproven: ReadonlySet<string>;
}

const NEW_HEADERS = /^(\s*)(when|tracking|was)(?=\s*:)/;

export function writeFile(story: Story, file: OldFile, { declarations, unproven }: Proofs): OldLine[] {
  const { types, titles } = story;
  const layout = new Layout();
  let line = 1;
  const note = (message: string, hint: string) => file.note(line, message, hint);
  const expressions = new ExpressionWriter(story, file.engine, unproven, note);
  const words = (parts: Part[]) =>
    parts.map((part) => (typeof part === 'string' ? part : `{${expressions.show(part)}}`)).join('');
  const guard = (keyword: string, condition: Expression) => `<<${keyword} ${expressions.write(condition, 'boolean')}>>`;

  function assignment({ kind, variable, symbol, value }: Of<'set' | 'declare'>): string {
    const type = types.of(variable);
    const name = expressions.variable(variable.name);
    if (types.isMixed(variable))
      note(
        `${name} held values of several types. It is now a ${type}, with ${constant(NOTHING[type ?? 'string']).text} for nothing.`,
        'Check the places that show it, and those where the game reads it.',
      );
    if (symbol === '%=' && (types.mayBeFraction(variable) || types.mayBeFraction(value)))
      return `<<set ${name} to ${expressions.write(combine('%', variable, value), type)}>>`;
    if (symbol.length === 2 && symbol !== 'to') return `<<set ${name} ${symbol} ${expressions.write(value, type)}>>`;
    if (kind === 'set' || value.kind === 'literal')
      return `<<${kind} ${name} ${symbol} ${expressions.stored(value, type)}>>`;
    const first = constantOf(value);
    if (typeof first === 'string' || (typeof first === 'number' && Number.isFinite(first)))
      return `<<declare ${name} ${symbol} ${constant(first).text}>>`;
    note(
      `${file.engine.name} worked out this value once. Yarn works it out at every use, and refuses to set ${name}.`,
      'Declare a plain value, and <<set>> this one where the story starts.',
    );
    return `<<declare ${name} ${symbol} ${expressions.write(value, type)}>>`;
  }

  function jump(target: Part): string {
    if (typeof target === 'string') return `<<jump ${titles.of(target)}>>`;
    if (file.nodes.some(({ name, title }) => name !== title?.text))
      note('This jump works out its title, and some titles have changed.', 'See that it gives the new ones.');
    return `<<jump {${expressions.write(target, 'string')}}>>`;
  }

  function write(one: Statement): unknown {
    line = one.line;
    switch (one.kind) {
      case 'blank':
        return layout.verbatim(line, '');
      case 'comment':
        return layout.verbatim(line, one.indent + one.tail);
      case 'line':
        return layout.statement(one, words(one.parts));
      case 'command':
        return layout.statement(one, `<<${words(one.parts)}>>`);
      case 'set':
      case 'declare':
        return layout.statement(one, assignment(one));
      case 'call':
        return layout.statement(one, `<<call ${expressions.write(one.value)}>>`);
      case 'jump':
        return layout.statement(one, jump(one.target));
      case 'option': {
        const text = `-> ${words(one.parts)}${one.condition ? ` ${guard('if', one.condition)}` : ''}`;
        return layout.option(one, text, one.opensMenu ?? false, () => one.body.forEach(write));
      }
      case 'if':
        for (const [index, branch] of one.branches.entries()) {
          line = branch.line;
          const keyword = index === 0 ? 'if' : 'elseif';
          const unread = branch.unread === undefined ? '<<else>>' : `<<${keyword} ${branch.unread}>>`;
          layout.statement(branch, branch.condition ? guard(keyword, branch.condition) : unread);
          branch.body.forEach(write);
        }
        return one.end && layout.statement(one.end, '<<endif>>');
      case 'link':
        throw new Error('Links become options before a file is written.');
    }
  }

  function writeOutside({ line: at, text }: OldLine, node?: OldNode, isTop = false): void {
    line = at;
    const isHeader = node && /^\s*[^\s:<#]+\s*:/.test(text);
    if (node?.title?.line === at && TITLE.test(text)) {
      const old = node.title.text;
      if (node.name !== old)
        note(
          `The node "${old}" is now "${node.name}".`,
          titles.of(old) === node.name
            ? 'Use the new title where the game starts it.'
            : 'Another node has that title, and this one never played. Remove it, or jump to it.',
        );
      layout.verbatim(
        at,
        text.replace(/(:\s*)(.*)/, (_, colon, rest) => colon + node.name + rest.slice(old.length)),
      );
    } else if (isHeader && !TITLE.test(text)) {
      if (NEW_HEADERS.test(text))
        note(
          'This header now has a meaning, so "old_" was put before its name.',
          'Use the new name where the game reads it.',
        );
      if (/^\s*tags\s*:.*\brawText\b/.test(text))
        note('A "rawText" node is now dialogue like any other.', 'Keep its text in the game.');
      layout.verbatim(at, text.replace(NEW_HEADERS, '$1old_$2'));
    } else if (/^\s*(?:\/\/|$)/.test(text) || (isTop && text.trim().startsWith('#'))) layout.verbatim(at, text);
    else {
      note('This is outside any node, and became a comment.', 'If it should play, move it between "---" and "===".');
      layout.verbatim(at, `// ${text}`);
    }
  }

  for (const [index, node] of file.nodes.entries()) {
    const firstHeader = node.head.findIndex(({ text }) => !/^\s*(?:\/\/|#|$)/.test(text));
    for (const [position, header] of node.head.entries()) writeOutside(header, node, position < firstHeader);
    layout.verbatim(line, '---');
    if (index === 0) for (const declaration of declarations) layout.verbatim(line, declaration);
    node.body.forEach(write);
    layout.endNode(line);
  }
  for (const rest of file.trailer) writeOutside(rest, undefined, true);
  return layout.lines;
}
