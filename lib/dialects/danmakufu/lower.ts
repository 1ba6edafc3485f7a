import * as js from '../../emit/builders.ts';
import { article } from '../../expression/apply.ts';
import type { Value } from '../../expression/dialect.ts';
import { site } from '../../expression/forms.ts';
import { lower, lowerAs } from '../../expression/lower.ts';
import { type Expression, type Name, walk } from '../../expression/tree.ts';
import type { LoweredBlock } from '../../script/module.ts';
import { countStep, exposeEvents, lowerIf, RUN } from '../../script/statements.ts';
import type { Span } from '../../source/source.ts';
import { widen } from './convert.ts';
import { isEvident } from './operators.ts';
import { DEPTH, type ProgramScope } from './scope.ts';
import { type Block, isTask, type Routine, type Variable } from './symbols.ts';
import type { Assignment, Range, RoutineDefinition, Statement } from './tree.ts';
import { alwaysReturns } from './tree.ts';

export function lowerProgram(name: string, statements: Statement[], scope: ProgramScope): LoweredBlock {
  const { main, routines } = scope.program;
  const body = lowerBlock(statements, scope);
  const events = routines.flatMap(({ definition }) => (definition?.role === 'event' ? [definition.name.name] : []));
  const exposed = exposeEvents(events.map((event) => [event, js.id(scope.binding(event))]));
  return { name, events, body: [...scope.links, exposed, ...body], isGenerator: main.yields };
}

function lowerBlock(body: Statement[], scope: ProgramScope): js.Statement[] {
  const block = scope.program.blocks.get(body);
  if (!block) throw new Error('Expected a resolved block.');
  const hoisted = [...block.symbols].flatMap(([name, symbol]) =>
    symbol.kind === 'variable' && symbol.isHoisted && symbol.isUsed && !symbol.isGiven
      ? [js.declare('let', scope.binding(name))]
      : [],
  );
  const lowered = block.statements.flatMap((statement) =>
    lowerStatement(statement, block, scope).map((node) => js.from(statement.at, node)),
  );
  return [...hoisted, ...lowered];
}

const test = (node: Expression, scope: ProgramScope) => lowerAs(node, 'boolean', 'A condition', scope);
const number = (node: Expression, scope: ProgramScope) => lowerAs(node, 'number', 'This', scope);
const loopBody = (at: Span, body: Statement[], scope: ProgramScope) => [
  countStep(at, scope),
  ...lowerBlock(body, scope),
];

function lowerStatement(statement: Statement, block: Block, scope: ProgramScope): js.Statement[] {
  const { at } = statement;
  switch (statement.kind) {
    case 'let':
      return lowerDeclaration(statement.name, statement.value, scope);
    case 'assign':
      return [js.statement(lowerAssignment(statement, scope))];
    case 'call': {
      const { call } = statement;
      if (!scope.overrides(call.name, call) && scope.dialect.builtins.get(call.name)?.copies) {
        const message = `"${call.name}" gives a changed copy, which is thrown away here.`;
        scope.diagnostics.report('discarded-result', call, message, `Assign it, as in a = ${call.name}(a, …);`);
      }
      return [js.statement(lower(call, scope).js)];
    }
    case 'local':
      return [js.block(lowerBlock(statement.body, scope))];
    case 'if':
      return lowerIf(
        statement,
        (node) => test(node, scope),
        (body) => lowerBlock(body, scope),
        scope.label,
      );
    case 'loop': {
      if (!statement.times) return [js.forever(js.block(loopBody(at, statement.body, scope)))];
      const remains = js.binary('>', js.id('$left'), js.literal(0));
      const start = { $left: number(statement.times, scope) };
      return [js.counted(start, remains, js.increment('--', js.id('$left')), loopBody(at, statement.body, scope))];
    }
    case 'while':
      return [js.repeatWhile(test(statement.test, scope), loopBody(at, statement.body, scope))];
    case 'range':
      return [lowerRange(statement, scope)];
    case 'return':
      return [js.returns(statement.value ? lower(statement.value, scope).js : resultOf(scope.routine, scope))];
    case 'break':
      return [block.isInLoop ? { type: 'BreakStatement' } : js.returns(resultOf(scope.routine, scope))];
    case 'yield':
      return [js.statement(js.yields())];
    case 'routine':
      return lowerRoutine(statement, scope);
    default:
      return [];
  }
}

/** A task may go on writing to `result` after its function has returned, so the array is marked as shared. */
function resultOf({ result }: Routine, scope: ProgramScope): js.Expression | undefined {
  if (!result?.isUsed && !result?.isGiven) return undefined;
  const value = js.id(scope.binding('result'));
  return result.hasElementsAssigned ? scope.runtime.call('share', value) : value;
}

function variableOf(name: Name, scope: ProgramScope): Variable | undefined {
  const meaning = scope.program.meanings.get(name);
  return meaning?.kind === 'variable' ? meaning : undefined;
}

function lowerDeclaration(name: Name, first: Expression | undefined, scope: ProgramScope): js.Statement[] {
  const value = first && lower(first, scope).js;
  const binding = scope.binding(name.name);
  if (!variableOf(name, scope)?.isHoisted) return [js.declare('let', binding, value)];
  return value ? [js.statement(js.assign(js.id(binding), value))] : [];
}

function lowerAssignment({ at, name, index, value: node }: Assignment, scope: ProgramScope): js.Expression {
  const position = index && number(index, scope);
  const value = lower(node, scope);
  const variable = variableOf(name, scope);
  if (!variable) return scope.runtime.call('undeclared', js.literal(name.name), site(at));
  const target = js.id(scope.binding(name.name));
  if (position)
    return js.assign(
      target,
      scope.runtime.call('withElement', position, value.js, scope.peek(name, variable), site(at)),
    );
  if (variable.type !== 'any' && variable.type === widen(value.type)) return shortened(target.name, value.js);
  checkKeptType(variable, value, node, scope);
  return js.assign(target, scope.runtime.call('keepType', value.js, js.id(target.name), site(at)));
}

/** `x += 1` for `x = x + 1`. */
function shortened(binding: string, value: js.Expression): js.Expression {
  if (value.type === 'BinaryExpression' && value.left.type === 'Identifier' && value.left.name === binding) {
    const { operator, right } = value;
    if (operator === '+' || operator === '-' || operator === '*' || operator === '/')
      return js.assign(js.id(binding), right, `${operator}=`);
  }
  return js.assign(js.id(binding), value);
}

function checkKeptType(
  { name, type, firstValues, isGiven }: Variable,
  value: Value,
  node: Expression,
  scope: ProgramScope,
): void {
  if (type === undefined || type === 'any' || value.type === 'any' || value.type === 'error' || isGiven) return;
  if (!isEvident(node) || !firstValues.every((first) => first && isEvident(first))) return;
  const message = `A variable keeps its type: "${name.name}" holds ${article(type)}, and cannot take ${article(value.type)}.`;
  // The engine objects only when the line runs, and released games have such lines that never do.
  scope.diagnostics.report('type-mismatch', node, message, 'This fails when it runs. Use another variable.', 'warning');
}

/** The body has a copy of the counter, so assigning to it does not change the turns. */
function lowerRange({ at, counter, ascends, low, high, body }: Range, scope: ProgramScope): js.Statement {
  const variable = variableOf(counter, scope);
  let needsCopy = !variable || variable.isHoisted || variable.laterValues.length > 0 || variable.hasElementsAssigned;
  for (const bound of [low, high]) {
    walk(bound, (node) => {
      needsCopy ||= 'name' in node && node.name === counter.name;
    });
  }
  const binding = scope.binding(counter.name);
  const turn = needsCopy ? '$turn' : binding;
  const [from, to] = [number(low, scope), number(high, scope)];
  const statements = loopBody(at, body, scope);
  if (needsCopy) statements.unshift(js.declare('let', binding, js.id(turn)));
  if (ascends) {
    const remains = js.binary('<', js.id(turn), js.id('$end'));
    return js.counted({ [turn]: from, $end: to }, remains, js.increment('++', js.id(turn)), statements);
  }
  const remains = js.binary('>', js.increment('--', js.id(turn)), js.id('$end'));
  return js.counted({ $end: from, [turn]: to }, remains, undefined, statements);
}

function lowerRoutine({ at, name, params, body }: RoutineDefinition, scope: ProgramScope): js.Statement[] {
  const routine = scope.program.meanings.get(name);
  if (routine?.kind !== 'routine' || !routine.isReached) return [];
  const outer = scope.routine;
  scope.routine = routine;
  const statements = lowerBlock(body, scope);
  scope.routine = outer;

  // Of two parameters with one name, the last counts.
  const last = new Map(params.map((param, position) => [param.name, position]));
  const bindings = params.map((param, position) =>
    last.get(param.name) === position ? scope.binding(param.name) : `$unused${position}`,
  );
  if (routine.isRecursive) {
    bindings.push(DEPTH);
    statements.unshift(js.statement(scope.runtime.call('descend', js.id(RUN), js.id(DEPTH), site(at))));
  } else if (routine.calls.length > 1) statements.unshift(countStep(at, scope));
  const result = alwaysReturns(body) ? undefined : resultOf(routine, scope);
  if (result) statements.push(js.returns(result));
  return [js.func(scope.binding(name.name), bindings, statements, routine.yields || isTask(routine))];
}
