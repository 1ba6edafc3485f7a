import * as js from '../../emit/builders.ts';
import type { Builtin, Form } from '../../expression/dialect.ts';
import { form, site } from '../../expression/forms.ts';
import { builtin, copying } from '../../expression/rows.ts';
import { formula, routines } from '../../script/builtins.ts';
import { scriptScope } from '../../script/scope.ts';
import { folderOf } from '../../source/paths.ts';
import { borrowed } from './sharing.ts';

const routine = routines({ number: 'toReal', boolean: 'truthy', string: 'toText' });

/** For a function that keeps nothing of its array, so that the next write need not copy. */
export function borrowing<Row extends Builtin>(row: Row): Row {
  const borrow = (form: Form): Form => ({ ...form, lower: (args, use) => form.lower(args.map(borrowed), use) });
  return { ...row, forms: (row.forms ?? []).map(borrow) };
}

/** The engines answer by the file that the call stands in, which only the compiler knows. */
const SCRIPT_FOLDER: Builtin = builtin(
  'GetCurrentScriptDirectory',
  'The folder of the file that has the call, with a slash at its end.',
  form([], 'any', (_, { scope, at }) => {
    const script = scriptScope(scope);
    const { options, files } = script.module.job;
    const folder = folderOf(at.source.path);
    const path = (options.root === undefined ? folder : files.relative(options.root, folder)) || '.';
    return js.call(script.link('scriptFolder', SCRIPT_FOLDER.name), [site(at), js.literal(path.replace(/\/?$/, '/'))]);
  }),
);

export const BUILTINS: Builtin[] = [
  formula('sin', 1, 'sine', 'The sine of an angle in degrees.'),
  formula('cos', 1, 'cosine', 'The cosine of an angle in degrees.'),
  formula('tan', 1, 'tangent', 'The tangent of an angle in degrees.'),
  formula('asin', 1, 'arcsine', 'The angle in degrees with this sine.'),
  formula('acos', 1, 'arccosine', 'The angle in degrees with this cosine.'),
  formula('atan', 1, 'arctangent', 'The angle in degrees with this tangent.'),
  formula('atan2', 2, 'direction', 'The direction of the point (y, x), in degrees.'),
  formula('pi', 0, 'halfTurn', 'π.'),
  formula('round', 1, 'roundUp', 'The nearest whole number; a half goes up.'),
  formula('truncate', 1, 'Math.trunc', 'Drops the fraction.'),
  formula('trunc', 1, 'Math.trunc', 'Drops the fraction.'),
  formula('int', 1, 'Math.trunc', 'Drops the fraction.'),
  formula('ceil', 1, 'Math.ceil', 'Rounds up.'),
  formula('floor', 1, 'Math.floor', 'Rounds down.'),
  formula('absolute', 1, 'Math.abs', 'The absolute value.'),
  formula('min', 2, 'Math.min', 'The smaller.'),
  formula('max', 2, 'Math.max', 'The larger.'),
  formula('log', 1, 'Math.log', 'The natural logarithm.'),
  formula('log10', 1, 'Math.log10', 'The logarithm to base 10.'),
  formula('negative', 1, 'negated', '`-x`.'),
  formula('multiply', 2, 'product', '`a * b`.'),
  formula('divide', 2, 'quotient', '`a / b`.'),
  formula('remainder', 2, 'modulo', '`a % b`.'),
  formula('modc', 2, 'truncatedRemainder', 'The remainder with the sign of the dividend.'),
  formula('power', 2, 'Math.pow', '`a ^ b`.'),
  routine('rand', ['number', 'number'], 'number', 'randomReal(run)', 'A random number between two.'),
  routine(
    'rand_int',
    ['number', 'number'],
    'number',
    'randomWhole(run)',
    'A random whole number, either end included.',
  ),
  routine('add', ['any', 'any'], 'any', 'sumOf', '`a + b`.'),
  routine('subtract', ['any', 'any'], 'any', 'differenceOf', '`a - b`.'),
  routine('successor', ['any'], 'any', 'oneMore', 'The next number or character.'),
  routine('predecessor', ['any'], 'any', 'oneLess', 'The previous number or character.'),
  routine('not', ['boolean'], 'boolean', 'inverted', '`!x`.'),
  routine('compare', ['any', 'any'], 'number', 'compared', '-1, 0 or 1.'),
  borrowing(routine('length', ['any'], 'number', 'lengthOf', 'The number of elements; 0 for what is no array.')),
  routine('index_', ['any', 'number'], 'any', 'elementAt', '`a[i]`.'),
  routine('slice', ['any', 'number', 'number'], 'any', 'sliced', '`a[i..j]`.'),
  routine('concatenate', ['any', 'any'], 'any', 'joined', '`a ~ b`.'),
  copying(routine('append', ['any', 'any'], 'any', 'appended', 'A copy with one more element.')),
  copying(routine('erase', ['any', 'number'], 'any', 'erased', 'A copy without the element at an index.')),
  routine('ToString', ['any'], 'string', 'asText', 'Any value as text; a number has six decimals.'),
  routine('IntToString', ['number'], 'string', 'wholeText', 'A number as text, without its fraction.'),
  routine('itoa', ['number'], 'string', 'wholeText', 'The same as `IntToString`.'),
  routine('rtoa', ['number'], 'string', 'asText', 'A number as text, with six decimals.'),
  routine('rtos', ['any', 'number'], 'string', 'pictured', 'A number in a picture such as "000.0".'),
  routine('vtos', ['any', 'any'], 'string', 'formatted', 'A value in a format such as "03d".'),
  routine('atoi', ['any'], 'number', 'parsedWhole', 'The whole number that a text starts with.'),
  routine('ator', ['number'], 'number', 'parsedReal', 'The number that a text starts with.'),
  routine('TrimString', ['any'], 'string', 'trimmed', 'A text without blanks at its ends.'),
  routine('SplitString', ['any', 'any'], 'any', 'splitText', 'The parts of a text between any of some characters.'),
  routine('assert', ['boolean', 'any'], 'any', 'asserted', 'Fails with a message unless a condition holds.'),
  routine('WriteLog', ['any'], 'any', 'writeLog', 'Writes a value to the console.'),
  SCRIPT_FOLDER,
];
