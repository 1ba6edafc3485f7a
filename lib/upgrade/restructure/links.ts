// Yarn 1 remembers each `[[text|Node]]` that it passes, and offers them all when the node ends.
import { type Expression, literal, name, walk } from '../../expression/tree.ts';
import { combine, joinAll, madeUp } from '../grammar.ts';
import type { Names } from '../names.ts';
import { bodiesOf, flatten, isLayout, type Of, type OldFile, type OldNode, type Statement } from '../tree.ts';

const isLink = (statement: Statement): statement is Of<'link'> => statement.kind === 'link';

function asOption({ target, ...link }: Of<'link'>, opensMenu: boolean): Of<'option'> {
  const indent = link.indent + (link.indent.includes('\t') ? '\t' : '    ');
  return { ...link, kind: 'option', opensMenu, body: [{ kind: 'jump', line: link.line, indent, tail: '', target }] };
}

/** Whether, on every way through the block, its links stand together and nothing runs after them. */
function linksComeLast(block: Statement[]): boolean {
  const content = block.filter((statement) => !isLayout(statement));
  const last = content.at(-1);
  const start = last?.kind === 'if' ? content.length - 1 : content.findLastIndex(({ kind }) => kind !== last?.kind) + 1;
  return !flatten(content.slice(0, start)).some(isLink) && content.slice(start).flatMap(bodiesOf).every(linksComeLast);
}

function convertInPlace(block: Statement[]): void {
  const first = block.find(isLink);
  for (const [index, statement] of block.entries()) {
    bodiesOf(statement).forEach(convertInPlace);
    if (isLink(statement)) block[index] = asOption(statement, statement === first);
  }
}

/** Whether the expression has the same value after these statements as before. */
function outlasts(expression: Expression, statements: Statement[]): boolean {
  let isSteady = true;
  walk(expression, (node) => {
    if (node.kind === 'call' && node.name !== 'visited') isSteady = false;
    if (node.kind !== 'name') return;
    // The game may set any variable while it carries out a command.
    const changes = (one: Statement) =>
      one.kind === 'command' || one.kind === 'call' || (one.kind === 'set' && one.variable.name === node.name);
    if (statements.some(changes)) isSteady = false;
  });
  return isSteady;
}

/** Where a link's conditions may no longer hold at the node's end, a new variable remembers that it was passed. */
function gather(node: OldNode, variables: Names): void {
  const all = flatten(node.body);
  const from = (statement: Statement) => all.slice(all.indexOf(statement));
  const resets: Statement[] = [];
  const links: Of<'link'>[] = [];

  function take(link: Of<'link'>, conditions: Expression[] | undefined): Statement[] {
    const left: Statement[] = [];
    const keep = (suffix: string, value: Expression) => {
      const variable = name(madeUp(''), variables.fresh(`${node.name}_link${links.length + 1}${suffix}`));
      left.push({ kind: 'set', line: link.line, indent: link.indent, tail: '', variable, symbol: 'to', value });
      return variable;
    };
    const own = link.condition ? [link.condition] : [];
    let condition = conditions && joinAll('and', [...conditions, ...own]);
    if (!conditions || !own.every((one) => outlasts(one, from(link)))) {
      const variable = keep(
        '',
        link.condition ? combine('not', combine('not', link.condition)) : literal(madeUp(''), true),
      );
      const value = literal(madeUp(''), false);
      resets.push({ kind: 'set', line: link.line, indent: '', tail: '', variable, symbol: 'to', value });
      condition = variable;
    }
    const parts = link.parts.map((part) =>
      typeof part === 'string' || outlasts(part, from(link)) ? part : keep('_text', part),
    );
    links.push({ ...link, indent: '', parts, condition });
    return left;
  }

  function strip(block: Statement[], conditions: Expression[] | undefined): Statement[] {
    return block.flatMap((statement): Statement[] => {
      if (isLink(statement)) return take(statement, conditions);
      if (statement.kind === 'option') return [{ ...statement, body: strip(statement.body, undefined) }];
      if (statement.kind !== 'if' || !flatten([statement]).some(isLink)) return [statement];
      let passed = conditions;
      const branches = statement.branches.map((branch) => {
        const { condition, unread } = branch;
        if (unread !== undefined || (condition && !outlasts(condition, from(statement)))) passed = undefined;
        const body = strip(branch.body, passed && condition ? [...passed, condition] : passed);
        if (condition) passed &&= [...passed, combine('not', condition)];
        return { ...branch, body };
      });
      const isEmpty = branches.every(({ body, tail }) => !tail && body.every(({ kind }) => kind === 'blank'));
      return isEmpty && statement.end?.tail === '' ? [] : [{ ...statement, branches }];
    });
  }

  const body = strip(node.body, []);
  while (body.at(-1)?.kind === 'blank') body.pop();
  node.body = [...resets, ...body, ...links.map((link, index) => asOption(link, index === 0))];
}

const menuStartsIn = (block: Statement[]): Statement[] =>
  block
    .filter((one) => !isLayout(one))
    .flatMap((one, index, content) => [
      ...(one.kind === 'option' && (one.opensMenu || content[index - 1]?.kind !== 'option') ? [one] : []),
      ...bodiesOf(one).flatMap(menuStartsIn),
    ]);

function linkAboveMenu(block: Statement[]): Statement | undefined {
  const lastMenu = menuStartsIn(block).at(-1);
  const all = flatten(block);
  return lastMenu && all.slice(0, all.indexOf(lastMenu)).find(isLink);
}

export function convertLinks({ engine, note }: OldFile, node: OldNode, variables: Names): void {
  const mixed = linkAboveMenu(node.body);
  if (mixed)
    note(
      mixed.line,
      `${engine.name} lost this link, or put it into the "->" menu below, where choosing it failed. It is now offered at the node's end.`,
      'If it belongs to that menu, move it there.',
    );
  if (!mixed && linksComeLast(node.body)) convertInPlace(node.body);
  else gather(node, variables);
}
