// What a story gives its variables, for the checks that follow values from one statement to another.
import { type Expression, operation } from '../../expression/tree.ts';
import { type Statement, type StoryFile, walkStatements } from '../tree.ts';

/** Remembers what `read` finds in a file, so that a rebuild reads only the files that changed. */
export function oncePerFile<T>(read: (file: StoryFile) => T): (file: StoryFile) => T {
  const found = new WeakMap<StoryFile, T>();
  return (file) => {
    const result = found.get(file) ?? read(file);
    found.set(file, result);
    return result;
  };
}

const assignmentsIn = oncePerFile(({ nodes, directives }) => {
  const found: [name: string, value: Expression][] = [];
  const note = (statement: Statement) => {
    if (statement.kind !== 'set') return;
    const { variable, operator, symbol, value } = statement;
    found.push([variable.name, operator ? operation(statement, operator, symbol, [variable, value]) : value]);
  };
  for (const directive of directives)
    if (directive.kind === 'declare' && directive.value) found.push([directive.variable.name, directive.value]);
  for (const { body } of nodes) walkStatements(body, note);
  return found;
});

/** Every value that each variable is declared with or set to; `$a += 1` gives `$a + 1`. */
export function assignmentsOf(files: StoryFile[]): Map<string, Expression[]> {
  const byName = new Map<string, Expression[]>();
  for (const [name, value] of files.flatMap(assignmentsIn)) {
    const values = byName.get(name) ?? [];
    values.push(value);
    byName.set(name, values);
  }
  return byName;
}
