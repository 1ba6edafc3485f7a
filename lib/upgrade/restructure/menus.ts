// Where an old engine's menus began and ended.
import type { Engine } from '../engines.ts';
import { combine, joinAll } from '../grammar.ts';
import { bodiesOf, conditionsOf, isLayout, type Of, type Statement } from '../tree.ts';

const isIdle = (statement: Statement) => isLayout(statement) || statement.kind === 'declare';

/** The options of the menu that starts at `start`, with the comments and declarations among them. */
function menuAt(block: Statement[], start: number): Statement[] {
  const isOver = (one: Statement, index: number) =>
    index > start && (one.kind === 'option' ? one.opensMenu : !isIdle(one));
  const end = block.findIndex(isOver);
  const run = block.slice(start, end < 0 ? undefined : end);
  return run.slice(0, run.findLastIndex(({ kind }) => kind === 'option') + 1);
}

function endsInMenu(block: Statement[]): boolean {
  const last = block.findLast((statement) => !isIdle(statement));
  return last?.kind === 'option' || (last?.kind === 'if' && bodiesOf(last).some(endsInMenu));
}

/** Ids and declarations must be unique, so a copy has none. */
const copyOf = (block: Statement[]): Statement[] =>
  block.flatMap((original): Statement[] => {
    const one = { ...original, tail: original.tail.replace(/\s*#line:\S+/, '') };
    if (one.kind === 'option') return [{ ...one, body: copyOf(one.body) }];
    if (one.kind === 'if')
      return [{ ...one, branches: one.branches.map((branch) => ({ ...branch, body: copyOf(branch.body) })) }];
    return one.kind === 'declare' ? [] : [one];
  });

/** The menu after an `<<endif>>` goes into every branch, where it joins the options that end it. */
function absorb(conditional: Of<'if'>, menu: Statement[]): void {
  const { branches, line, indent } = conditional;
  if (branches.at(-1)?.condition) branches.push({ line, indent, tail: '', condition: undefined, body: [] });
  for (const [index, { body }] of branches.entries()) body.push(...(index === 0 ? menu : copyOf(menu)));
}

function stopWithout(options: Of<'option'>[], first: Statement): Statement[] {
  const any = options.every(({ condition }) => condition) && joinAll('or', options.flatMap(conditionsOf));
  if (!any) return [];
  const place = { line: first.line, indent: first.indent, tail: '' };
  const body: Statement[] = [{ ...place, indent: `${first.indent}    `, kind: 'command', parts: ['stop'] }];
  return [{ ...place, kind: 'if', branches: [{ ...place, condition: combine('not', any), body }], end: place }];
}

export function convertMenus(engine: Engine, block: Statement[]): void {
  const result: Statement[] = [];
  for (let index = 0, first = block[0]; first; first = block[index]) {
    const run = first.kind === 'option' ? menuAt(block, index) : [first];
    index += run.length;
    const before = result.findLast((statement) => !isIdle(statement));
    if (first.kind !== 'option') result.push(first);
    else if (engine.joinsMenus && before?.kind === 'if' && endsInMenu([before])) absorb(before, run);
    else {
      const options = run.filter((one) => one.kind === 'option');
      result.push(
        ...run.filter(({ kind }) => kind === 'declare'),
        ...(engine.endsAtEmptyMenu ? stopWithout(options, first) : []),
        // Today a blank line ends a menu.
        ...run.filter(({ kind }) => kind === 'option' || kind === 'comment'),
      );
    }
  }
  block.length = 0;
  for (const statement of result) {
    block.push(statement);
    for (const body of bodiesOf(statement)) convertMenus(engine, body);
  }
}
