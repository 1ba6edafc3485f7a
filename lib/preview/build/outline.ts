// Where each step of a node is written, and what guards its options.
import { type Expression, walk } from '../../expression/tree.ts';
import { type Span, textOf } from '../../source/source.ts';
import type { Symbols } from '../../story/symbols.ts';
import { branchesOf, type Statement, type StoryNode, soleJump } from '../../story/tree.ts';
import type { Condition, NodeOutline } from '../protocol.ts';

function describe(expression: Expression | undefined): Condition | undefined {
  if (!expression) return undefined;
  const reads = new Map<string, string>();
  walk(expression, (part) => {
    if (part.kind === 'name') reads.set(part.name, textOf(part));
  });
  return { text: textOf(expression), reads: [...reads] };
}

/** Steps are numbered as runtime/story/steps.ts numbers them. */
export function outlineOf(node: StoryNode, symbols: Symbols): NodeOutline {
  const lines: number[] = [];
  const gates: NodeOutline['gates'] = {};
  const step = ({ source, start }: Span) => lines.push(source.locate(start).line) - 1;
  const add = (statement: Statement) => {
    step(statement);
    const branches = branchesOf(statement);
    for (const branch of branches) {
      const { guard, body } = branch;
      const label = step(branch);
      const jump = soleJump(body);
      if (statement.kind === 'choice' && (guard || jump)) {
        const target = jump && symbols.titleOf(jump.text);
        gates[label] = { once: guard?.once ?? false, condition: describe(guard?.condition), target };
      }
      // The line of a line group is a step after its branch.
      if (statement.kind === 'lineGroup') step(branch);
      body.forEach(add);
    }
    // The join.
    if (branches.length > 0) step(statement);
  };
  step(node.title);
  node.body.forEach(add);
  node.links.forEach(step);
  return { key: symbols.keyOf(node), lines, gates, condition: describe(node.condition) };
}
