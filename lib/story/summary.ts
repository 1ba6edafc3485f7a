import { lineTag, shadowedId } from '../../runtime/story/names.ts';
import { type Call, type Expression, type Name, walk } from '../expression/tree.ts';
import {
  conditionsOf,
  type Statement,
  type StoryFile,
  type Text,
  textsOf,
  visitExpressions,
  walkStatements,
} from './tree.ts';

/** What the rest of the story needs to know of a file. It is cached with the file, so a rebuild does not walk it again. */
export interface Summary {
  /** The first use of each variable, in each way. */
  reads: Map<string, Name>;
  writes: Map<string, Name>;
  calls: Map<string, Call>;
  /** The names of the game's commands; null stands for one that is only known at run time. */
  commands: Set<string | null>;
  /** The lines and options with a `#line:` or `#shadow:` tag. */
  tagged: Text[];
}

export function summarize({ nodes, directives }: StoryFile): Summary {
  const summary: Summary = { reads: new Map(), writes: new Map(), calls: new Map(), commands: new Set(), tagged: [] };
  const { reads, writes, calls, commands, tagged } = summary;
  const locals = new Set<string>();
  const noteUse = (node: Expression) => {
    if (node.kind === 'name' && !reads.has(node.name) && !locals.has(node.name)) reads.set(node.name, node);
    else if (node.kind === 'call' && !calls.has(node.name)) calls.set(node.name, node);
  };
  const noteExpression = (expression: Expression) => walk(expression, noteUse);
  const noteStatement = (statement: Statement) => {
    visitExpressions(statement, noteExpression);
    for (const text of textsOf(statement))
      if (text.tags.length > 0 && (lineTag(text.tags) ?? shadowedId(text.tags))) tagged.push(text);
    if (statement.kind === 'local') locals.add(statement.variable.name);
    else if (statement.kind === 'command') commands.add(commandName(statement.text));
    else if (statement.kind === 'set') {
      const { variable } = statement;
      if (!writes.has(variable.name) && !locals.has(variable.name)) writes.set(variable.name, variable);
    }
  };

  for (const directive of directives) {
    if (directive.kind === 'set') noteStatement(directive);
    else if (directive.kind === 'declare' && directive.value) noteExpression(directive.value);
  }
  for (const node of nodes) {
    locals.clear();
    conditionsOf(node).forEach(noteExpression);
    walkStatements(node.body, noteStatement);
  }
  return summary;
}

function commandName({ pieces }: Text): string | null {
  const [first] = pieces;
  const [, name, blank] = (typeof first === 'string' && /^([^\s"]+)(\s|$)/.exec(first)) || [];
  return name && (blank || pieces.length === 1) ? name : null;
}
