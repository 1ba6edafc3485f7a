// The option `numbers: 'float32'`. Numbers are rounded where they are used, so that those from the game are too, and
// one that is only stored and handed back stays as it was written.
import * as js from '../../emit/builders.ts';
import type { Form, Lowering } from '../../expression/dialect.ts';
import { storyScope } from '../../story/lower/scope.ts';

const rounded = new WeakSet<js.Expression>();

function toFloat(code: js.Expression): js.Expression {
  const isExact = code.type === 'Literal' && typeof code.value === 'number' && Math.fround(code.value) === code.value;
  if (isExact || rounded.has(code)) return code;
  const call = js.call(js.member(js.id('Math'), 'fround'), [code]);
  rounded.add(call);
  return call;
}

function inFloats(form: Form): Form {
  const lower: Lowering = (args, use) => {
    if (storyScope(use.scope).options.numbers !== 'float32') return form.lower(args, use);
    const isNumber = (index: number) => form.params[index] === 'number' || use.values[index]?.type === 'number';
    const result = form.lower(
      args.map((arg, index) => (isNumber(index) ? toFloat(arg) : arg)),
      use,
    );
    return form.returns === 'number' ? toFloat(result) : result;
  };
  return { ...form, lower };
}

/** An operator or a built-in that heeds the option. */
export const heedingFloat32 = <Row extends { forms?: Form[] }>(row: Row): Row =>
  row.forms ? { ...row, forms: row.forms.map(inFloats) } : row;
