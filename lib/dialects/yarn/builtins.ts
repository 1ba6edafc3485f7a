import * as js from '../../emit/builders.ts';
import type { Builtin, Lowering, Type } from '../../expression/dialect.ts';
import { conditional, form, helper, math, withRun, withRunAndSite, withSite } from '../../expression/forms.ts';
import { builtin } from '../../expression/rows.ts';
import { nth } from '../../expression/tree.ts';
import { naming, pluralBuiltin, visitBuiltins } from '../../story/builtins.ts';
import { heedingFloat32 } from './float32.ts';

const row = (name: string, params: Type[], returns: Type, lower: Lowering, help: string) =>
  builtin(name, help, form(params, returns, lower));

const numeric = (name: string, arity: number, lower: Lowering, help: string) =>
  row(name, Array(arity).fill('number'), 'number', lower, help);

const SHARED: Builtin[] = [
  row(
    'if',
    ['boolean', 'same', 'same'],
    'same',
    conditional,
    'The second argument if the first is true, else the third; only that one is worked out.',
  ),
  numeric('random', 0, withRun('random'), 'A number from 0 up to 1.'),
  numeric(
    'dice',
    1,
    (args, use) => withRunAndSite('roll')([js.literal(1), ...args], use),
    'A whole number from 1 to that many sides.',
  ),
  numeric('floor', 1, math('floor'), 'Rounds down.'),
  numeric('ceil', 1, math('ceil'), 'Rounds up.'),
  numeric('int', 1, math('trunc'), 'Rounds toward zero.'),
  numeric('inc', 1, helper('inc'), 'The next whole number above.'),
  numeric('dec', 1, helper('dec'), 'The next whole number below.'),
  numeric(
    'decimal',
    1,
    (args) => js.binary('%', nth(args, 0), js.literal(1)),
    'What follows the decimal point, with the sign.',
  ),
];

export const YARN_BUILTINS: Builtin[] = [
  ...SHARED,
  pluralBuiltin('plural'),
  ...visitBuiltins('string', false),
  naming(
    'node',
    row(
      'has_any_content',
      ['string'],
      'boolean',
      withRun('hasAnyContent'),
      'Whether a node, or any node of a group, can run now.',
    ),
  ),
  numeric(
    'random_range',
    2,
    withRunAndSite('randomRange'),
    'The first number plus a whole number, up to and including the second.',
  ),
  numeric('random_range_float', 2, withRunAndSite('randomRange'), 'The same, as it is in the engine.'),
  numeric('min', 2, math('min'), 'The lower of two numbers.'),
  numeric('max', 2, math('max'), 'The higher of two numbers.'),
  numeric('round', 1, helper('roundToEven'), 'Rounds; halves go to the even number.'),
  numeric('round_places', 2, helper('roundToEven'), 'Rounds so, to that many decimal places.'),
  row('string', ['any'], 'string', helper('yarnText'), 'The value as a line would show it.'),
  row('number', ['any'], 'number', withSite('yarnNumber'), 'The number in a string; 1 or 0 for a boolean.'),
  row('bool', ['any'], 'boolean', withSite('yarnBool'), 'Whether a number is not 0, or a string is "true".'),
  row('format_invariant', ['number'], 'string', helper('yarnText'), 'A number as text, whatever the locale.'),
  row(
    'format',
    ['string', 'any'],
    'string',
    withRunAndSite('format'),
    'Puts a value into a .NET format such as "{0:F2}": F, N, P, D, E, G, X, or a custom one such as `#,0.0` or `+0;-0;none`.',
  ),
].map(heedingFloat32);

export const JENNY_BUILTINS: Builtin[] = [
  ...SHARED,
  pluralBuiltin('jennyPlural'),
  ...visitBuiltins('string', true),
  numeric('random_range', 2, withRunAndSite('wholeRandomRange'), 'A whole number between the two, both included.'),
  numeric('round', 1, helper('roundAway'), 'Rounds; halves go away from zero.'),
  numeric('round_places', 2, helper('roundAway'), 'Rounds so, to that many decimal places.'),
  row('string', ['any'], 'string', helper('jennyText'), 'The value as a line would show it.'),
  row(
    'number',
    ['any'],
    'number',
    withSite('jennyNumber'),
    'The number in a string, also in hexadecimal; 1 or 0 for a boolean.',
  ),
  row(
    'bool',
    ['any'],
    'boolean',
    withSite('jennyBool'),
    'Whether a number is not 0, or a string is one of true, yes, on, +, T and 1.',
  ),
];
