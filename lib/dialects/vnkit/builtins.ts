import * as js from '../../emit/builders.ts';
import type { Builtin, Form } from '../../expression/dialect.ts';
import { conditional, form, helper, math, site } from '../../expression/forms.ts';
import { nth } from '../../expression/tree.ts';
import { naming, PLURAL, visitBuiltins } from '../../story/builtins.ts';
import { RUN, storyScope } from '../../story/lower/scope.ts';
import { operand } from './convert.ts';

type Lowering = Form['lower'];

const withRun = (name: string) => helper(name, { run: true, site: true });

const rounding = (name: string, help: string): Builtin => ({
  name,
  help,
  forms: [form(['number'], 'number', math(name))],
});

const extreme = (name: 'min' | 'max', help: string): Builtin => ({
  name,
  help,
  forms: [
    form(['any'], 'any', (_, { scope, at, values }) =>
      scope.runtime.call('extreme', js.member(js.id('Math'), name), operand(nth(values, 0), scope), site(at)),
    ),
    form(['number', 'number', 'number...'], 'number', math(name)),
  ],
});

const slice = (array: js.Expression, ...bounds: number[]) => js.call(js.member(array, 'slice'), bounds.map(js.literal));

const clock = (name: string, utc: boolean, [from, to]: [number, number], help: string): Builtin => ({
  name,
  help,
  forms: [form([], 'array', (_, { scope }) => slice(scope.runtime.call('clock', RUN(), js.literal(utc)), from, to))],
});

const since = (name: string, utc: boolean, help: string): Builtin => ({
  name,
  help,
  forms: [form(['array'], 'array', (args, use) => withRun('since')([js.literal(utc), ...args], use))],
});

const callStored: Lowering = ([expression = js.literal(null), scope = js.literal(null)], use) =>
  withRun('callStored')([js.id('vars'), expression, scope], use);

/** Makes a lowering whose first argument is the rows of a table from one whose first argument is its name. */
const onTable =
  (lower: Lowering): Lowering =>
  (args, use) =>
    lower([withRun('table')(args.slice(0, 1), use), ...args.slice(1)], use);

const wholeTable = form(
  ['string'],
  'array',
  onTable((args) => nth(args, 0)),
);

const getNode: Lowering = ([name = js.literal(null)], use) =>
  withRun('getNode')([name, js.literal(storyScope(use.scope).lineLabel)], use);

export const BUILTINS: Builtin[] = [
  rounding('ceil', 'Rounds up.'),
  rounding('floor', 'Rounds down.'),
  rounding('round', 'Rounds to the nearest whole number; halves go up.'),
  {
    name: 'isNaN',
    help: 'Whether the value is NaN.',
    forms: [form(['any'], 'boolean', (args) => js.call(js.member(js.id('Number'), 'isNaN'), args))],
  },
  extreme('min', 'The lowest of its arguments, or of an array; null for an empty one.'),
  extreme('max', 'The highest of its arguments, or of an array; null for an empty one.'),
  {
    name: 'roll',
    help: 'Rolls one die with so many sides, or so many dice and sums them.',
    forms: [
      form(['number'], 'number', (args, use) => withRun('roll')([js.literal(1), ...args], use)),
      form(['number', 'number'], 'number', withRun('roll')),
    ],
  },

  {
    name: 'len',
    help: 'The number of items in an array, or of code points in a string.',
    forms: [
      form(['any'], 'number', (_, { scope, values }) =>
        scope.runtime.call('len', operand(nth(values, 0), scope), site(nth(values, 0).node)),
      ),
    ],
  },
  {
    name: 'find',
    help: 'The index of the first equal item; null if there is none.',
    forms: [form(['array', 'any'], 'any', helper('find'))],
  },
  {
    name: 'push',
    help: 'A copy with the value added at the end.',
    copies: true,
    forms: [form(['array', 'any'], 'array', (args) => js.array([js.spread(nth(args, 0)), nth(args, 1)]))],
  },
  {
    name: 'pop',
    help: 'A copy without the last item.',
    copies: true,
    forms: [form(['array'], 'array', (args) => slice(nth(args, 0), 0, -1))],
  },
  {
    name: 'insert',
    help: 'A copy with the value before that index; unchanged if it is out of range.',
    copies: true,
    forms: [form(['array', 'number', 'any'], 'array', helper('insert'))],
  },
  {
    name: 'remove',
    help: 'A copy without the item at that index; unchanged if it is out of range.',
    copies: true,
    forms: [form(['array', 'number'], 'array', helper('remove'))],
  },

  {
    name: 'call',
    help: 'Works out a stored expression. The fields of an object given second stand in for variables.',
    forms: [form(['expression'], 'any', callStored), form(['expression', 'any'], 'any', callStored)],
  },
  {
    name: 'if',
    help: 'The second argument if the first is true, else the third; only that one is worked out.',
    forms: [form(['boolean', 'any', 'any'], 'any', conditional)],
  },
  PLURAL,

  clock('date', false, [0, 3], 'The local `[year, month, day]`.'),
  clock('dateTime', false, [0, 6], 'The local `[year, month, day, hour, minute, second]`.'),
  clock('dateUTC', true, [0, 6], 'The same six fields in UTC.'),
  clock('time', false, [3, 6], 'The local `[hour, minute, second]`.'),
  clock('utc', true, [3, 6], 'The same three fields in UTC.'),
  since('timeSince', false, 'The years, months, days, hours, minutes and seconds since a local time.'),
  since('utcSince', true, 'The same since a time in UTC.'),

  naming('table', {
    name: 'getData',
    help: "A table's rows, or those for which a stored expression is true.",
    forms: [
      wholeTable,
      form(
        ['string', 'expression'],
        'array',
        onTable((args, use) => withRun('rowsWhere')([js.id('vars'), ...args], use)),
      ),
    ],
  }),
  naming('table', {
    name: 'getDataRange',
    help: "A table's rows from an index on, and at most so many.",
    forms: [
      wholeTable,
      form(['string', 'number'], 'array', onTable(helper('rowRange'))),
      form(['string', 'number', 'number'], 'array', onTable(helper('rowRange'))),
    ],
  }),
  naming('table', {
    name: 'getDataRow',
    help: 'One row of a table, counting from 0; null if there is none.',
    forms: [form(['string', 'number'], 'any', onTable(helper('element', { site: true })))],
  }),
  naming('generator', {
    name: 'generate',
    help: "A generator's next value.",
    forms: [form(['string'], 'any', withRun('generate'))],
  }),
  {
    name: 'getTimer',
    help: 'The seconds left on a timer; null if it is not running.',
    forms: [form(['string'], 'any', helper('getTimer', { run: true }))],
  },
  naming('node', {
    name: 'getNode',
    help: 'An object that describes this node, or the one with that id or title.',
    forms: [form([], 'object', getNode), form(['any'], 'object', getNode)],
  }),
  ...visitBuiltins('any', true),
  {
    name: 'getSaveSlots',
    help: 'The names of the slots that hold a save.',
    forms: [form([], 'array', helper('getSaveSlots', { run: true }))],
  },
  {
    name: 'getSaveData',
    help: 'An object that describes the save in a slot; null if it is empty.',
    forms: [form(['string'], 'any', helper('getSaveData', { run: true }))],
  },
];
