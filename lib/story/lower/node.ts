import type * as ES from 'estree';
import { hash } from '../../../runtime/story/points.ts';
import * as js from '../../emit/builders.ts';
import { printAhead } from '../../emit/print.ts';
import { site } from '../../expression/forms.ts';
import { type Span, textOf } from '../../source/source.ts';
import { branchesOf, conditionsOf, type StoryNode, walkStatements } from '../tree.ts';
import { allOf, complexityOf, lowerCondition, namesOfBlock } from './guards.ts';
import { RUN, runCall, type StoryScope } from './scope.ts';
import { BodyBuilder } from './statements.ts';

/** A node's function and its script, each as a property of its file's definition. */
export interface LoweredNode {
  play: ES.Property;
  script: ES.Property;
}

const isUntracked = ({ headers }: StoryNode, { dialect }: StoryScope) =>
  dialect.headers.includes('tracking') && headers.get('tracking')?.text === 'never';

/** A node group has no `title` of its own in any file. */
function assemble(key: string, body: BodyBuilder, header: js.Expression, title?: Span): LoweredNode {
  const play = js.method(key, ['run', 'vars', 'at'], body.labels.finish(title));
  const script = js.property(key, js.arrow([], js.tall(js.array([header, ...body.labels.script]))));
  // A file's definition is one indent deep, and the nodes in it two.
  const finished = (property: ES.Property) => (title ? printAhead(js.from(title, property), 2) : property);
  return { play: finished(play), script: finished(script) };
}

function hasEqualBranchLines({ body }: StoryNode): boolean {
  const written: string[] = [];
  walkStatements(body, (outer) => {
    for (const branch of branchesOf(outer)) {
      for (const statement of branch.body) if (statement.kind !== 'set') written.push(textOf(statement));
    }
  });
  return new Set(written).size < written.length;
}

export function lowerNode(node: StoryNode, scope: StoryScope): LoweredNode {
  scope.locals.clear();
  const condition = allOf(conditionsOf(node).map((expression) => lowerCondition(expression, scope)));
  const body = new BodyBuilder(scope, hasEqualBranchLines(node));
  const { labels, marks, optionTests } = body;
  body.block(node.body);
  for (const link of node.links) {
    const title = scope.nodeNamed(link.text, link);
    const follow = js.from(link, js.returns(scope.runtime.call('replace', RUN(), js.literal(title))));
    const test = body.canEnter(title);
    if (!labels.hasLeft) labels.add(test ? js.from(link, js.when(test, [follow])) : follow);
  }
  if (!labels.hasLeft) labels.add(js.from(node.closer, js.returns(runCall('leave'))));

  const header = js.record({
    site: site(node.title),
    untracked: isUntracked(node, scope) && js.literal(true),
    group: node.when.length > 0 && js.literal(node.title.text),
    condition: condition && js.arrow(['run', 'vars'], condition),
    marks: marks.names.length > 0 && js.literal(marks.names.join()),
    tests: optionTests.length > 0 && js.literal(hash(optionTests.join().replace(/\s/g, ''))),
    info: scope.symbols.describesNodes && js.data(describe(node, scope)),
  });
  return assemble(scope.symbols.keyOf(node), body, header, node.title);
}

/** A node group is a node of its own, which detours to one of its members. */
export function lowerGroup(first: StoryNode, members: StoryNode[], scope: StoryScope): LoweredNode {
  const body = new BodyBuilder(scope);
  const { labels } = body;
  labels.point(scope.runtime.call('pause', js.literal('group')), (label) =>
    labels.add(js.returns(scope.runtime.call('enterGroup', RUN(), js.literal(label)))),
  );
  labels.add(js.returns(runCall('leave')));

  const rows = members.map((member) => [
    scope.symbols.keyOf(member),
    member.when.reduce((sum, guard) => sum + complexityOf(guard), 0),
    member.when.some(({ once }) => once),
  ]);
  const names = members.map(
    (member) => `${namesOfBlock(member.body, scope)}${member.headers.has('subtitle') ? ` ${hash(member.key)}` : ''}`,
  );
  const header = js.record({
    site: site(first.title),
    untracked: members.some((member) => isUntracked(member, scope)) && js.literal(true),
    marks: js.literal(names.join()),
    members: js.tall(js.array(rows.map(js.data))),
  });
  return assemble(first.title.text, body, header);
}

/** The fields of `getNode`, except the two that follow the current line. */
function describe({ id, headers, links, body }: StoryNode, { symbols }: StoryScope): object {
  const header = (name: string) => headers.get(name)?.text ?? '';
  const actionList: string[] = [];
  const choices: string[] = [];
  walkStatements(body, (statement) => {
    if (statement.kind === 'choice') for (const { text } of statement.items) choices.push(textOf(text));
    else if (!['line', 'lineGroup', 'if'].includes(statement.kind))
      actionList.push(textOf(statement).slice(2, -2).trim());
  });
  const [x = 0, y = 0] = (header('pos') || header('position')).match(/-?\d+(?:\.\d+)?/g)?.map(Number) ?? [];
  const linked = links
    .map(({ text }) => symbols.titleOf(text) ?? text)
    .map((title) => symbols.nodes.get(title)?.[0]?.id ?? title);
  const clearTextbox = header('clearTextbox').toLowerCase() === 'true';
  return {
    id,
    name: header('title'),
    pos: [x, y],
    condition: header('condition'),
    clearTextbox,
    actionList,
    links: linked,
    choices,
    notes: header('notes'),
  };
}
