import * as js from '../../emit/builders.ts';
import type { Builtin, Lowering } from '../../expression/dialect.ts';
import { conditional, form, helper, math, site, withRun, withRunAndSite, withSite } from '../../expression/forms.ts';
import { builtin, copying } from '../../expression/rows.ts';
import { nth } from '../../expression/tree.ts';
import { naming, pluralBuiltin, visitBuiltins } from '../../story/builtins.ts';
import { RUN, storyScope } from '../../story/lower/scope.ts';
import { operand } from './convert.ts';
import { EVERYDAY } from './everyday.ts';

const rounding = (name: string, help: string) => builtin(name, help, form(['number'], 'number', math(name)));

const extreme = (name: 'min' | 'max', help: string) =>
  builtin(
    name,
    help,
    form(['any'], 'any', (_, { scope, at, values }) =>
      scope.runtime.call('extreme', js.member(js.id('Math'), name), operand(nth(values, 0), scope), site(at)),
    ),
    form(['number', 'number', 'number...'], 'number', math(name)),
  );

const slice = (array: js.Expression, ...bounds: number[]) => js.call(js.member(array, 'slice'), bounds.map(js.literal));

const clock = (name: string, utc: boolean, [from, to]: [number, number], help: string) =>
  builtin(
    name,
    help,
    form([], 'array', (_, { scope }) => slice(scope.runtime.call('clock', RUN(), js.literal(utc)), from, to)),
  );

const since = (name: string, utc: boolean, help: string) =>
  builtin(
    name,
    help,
    form(['array'], 'array', (args, use) => withRunAndSite('since')([js.literal(utc), ...args], use)),
  );

const callStored: Lowering = ([expression = js.literal(null), scope = js.literal(null)], use) =>
  withRunAndSite('callStored')([js.id('vars'), expression, scope], use);

/** Makes a lowering whose first argument is the rows of a table from one whose first argument is its name. */
const onTable =
  (lower: Lowering): Lowering =>
  (args, use) =>
    lower([withRunAndSite('table')(args.slice(0, 1), use), ...args.slice(1)], use);

const wholeTable = form(
  ['string'],
  'array',
  onTable((args) => nth(args, 0)),
);

const getNode: Lowering = ([name = js.literal(null)], use) =>
  withRunAndSite('getNode')([name, js.literal(storyScope(use.scope).lineLabel)], use);

export const BUILTINS: Builtin[] = [
  rounding('ceil', 'Rounds up.'),
  rounding('floor', 'Rounds down.'),
  rounding('round', 'Rounds to the nearest whole number; halves go up.'),
  builtin(
    'isNaN',
    'Whether the value is NaN.',
    form(['any'], 'boolean', (args) => js.call(js.member(js.id('Number'), 'isNaN'), args)),
  ),
  extreme('min', 'The lowest of its arguments, or of an array; null for an empty one.'),
  extreme('max', 'The highest of its arguments, or of an array; null for an empty one.'),
  builtin(
    'roll',
    'Rolls one die with so many sides, or so many dice and sums them.',
    form(['number'], 'number', (args, use) => withRunAndSite('roll')([js.literal(1), ...args], use)),
    form(['number', 'number'], 'number', withRunAndSite('roll')),
  ),

  builtin(
    'len',
    'The number of items in an array, or of code points in a string.',
    form(['any'], 'number', (_, { scope, values }) =>
      scope.runtime.call('len', operand(nth(values, 0), scope), site(nth(values, 0).node)),
    ),
  ),
  builtin(
    'find',
    'The index of the first equal item; null if there is none.',
    form(['array', 'any'], 'any', helper('find')),
  ),
  copying(
    builtin(
      'push',
      'A copy with the value added at the end.',
      form(['array', 'any'], 'array', (args) => js.array([js.spread(nth(args, 0)), nth(args, 1)])),
    ),
  ),
  copying(
    builtin(
      'pop',
      'A copy without the last item.',
      form(['array'], 'array', (args) => slice(nth(args, 0), 0, -1)),
    ),
  ),
  copying(
    builtin(
      'insert',
      'A copy with the value before that index; unchanged if it is out of range.',
      form(['array', 'number', 'any'], 'array', helper('insert')),
    ),
  ),
  copying(
    builtin(
      'remove',
      'A copy without the item at that index; unchanged if it is out of range.',
      form(['array', 'number'], 'array', helper('remove')),
    ),
  ),
  ...EVERYDAY,

  builtin(
    'call',
    'Works out a stored expression. The fields of an object given second stand in for variables.',
    form(['expression'], 'any', callStored),
    form(['expression', 'any'], 'any', callStored),
  ),
  builtin(
    'if',
    'The second argument if the first is true, else the third; only that one is worked out.',
    form(['boolean', 'any', 'any'], 'any', conditional),
  ),
  pluralBuiltin('plural'),

  clock('date', false, [0, 3], 'The local `[year, month, day]`.'),
  clock('dateTime', false, [0, 6], 'The local `[year, month, day, hour, minute, second]`.'),
  clock('dateUTC', true, [0, 6], 'The same six fields in UTC.'),
  clock('time', false, [3, 6], 'The local `[hour, minute, second]`.'),
  clock('utc', true, [3, 6], 'The same three fields in UTC.'),
  since('timeSince', false, 'The years, months, days, hours, minutes and seconds since a local time.'),
  since('utcSince', true, 'The same since a time in UTC.'),

  naming(
    'table',
    builtin(
      'getData',
      "A table's rows, or those for which a stored expression is true.",
      wholeTable,
      form(
        ['string', 'expression'],
        'array',
        onTable((args, use) => withRunAndSite('rowsWhere')([js.id('vars'), ...args], use)),
      ),
    ),
  ),
  naming(
    'table',
    builtin(
      'getDataRange',
      "A table's rows from an index on, and at most so many.",
      wholeTable,
      form(['string', 'number'], 'array', onTable(helper('rowRange'))),
      form(['string', 'number', 'number'], 'array', onTable(helper('rowRange'))),
    ),
  ),
  naming(
    'table',
    builtin(
      'getDataRow',
      'One row of a table, counting from 0; null if there is none.',
      form(['string', 'number'], 'any', onTable(withSite('element'))),
    ),
  ),
  naming(
    'generator',
    builtin('generate', "A generator's next value.", form(['string'], 'any', withRunAndSite('generate'))),
  ),
  builtin(
    'getTimer',
    'The seconds left on a timer; null if it is not running.',
    form(['string'], 'any', withRun('getTimer')),
  ),
  naming(
    'node',
    builtin(
      'getNode',
      'An object that describes this node, or the one with that id or title.',
      form([], 'object', getNode),
      form(['any'], 'object', getNode),
    ),
  ),
  ...visitBuiltins('any', true),
  builtin('getSaveSlots', 'The names of the slots that hold a save.', form([], 'array', withRun('getSaveSlots'))),
  builtin(
    'getSaveData',
    'An object that describes the save in a slot; null if it is empty.',
    form(['string'], 'any', withRun('getSaveData')),
  ),
];
