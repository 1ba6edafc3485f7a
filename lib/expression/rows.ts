// Makes the rows of a dialect's tables of operators and built-ins.
import type { Builtin, Form, Lowering, Operator } from './dialect.ts';
import { form, unary } from './forms.ts';

export type WithForms<Row> = Row & { forms: Form[] };

const operator =
  (position: Operator['position']) =>
  (spellings: string | string[], power: number, help: string, ...forms: Form[]): WithForms<Operator> => ({
    symbols: [spellings].flat(),
    position,
    power,
    help,
    forms,
  });

export const infix = operator('infix');
export const prefix = operator('prefix');

/** An operator such as `and`. */
export const connective = (
  spellings: string | string[],
  power: number,
  help: string,
  lower: Lowering,
): WithForms<Operator> => ({
  ...infix(spellings, power, help, form(['boolean', 'boolean'], 'boolean', lower)),
  joinsConditions: true,
});

/** Unary minus, as the story dialects have it. */
export const negation = (power: number): WithForms<Operator> => ({
  ...prefix('-', power, 'Negates.', form(['number'], 'number', unary('-'))),
  constant: ([value]) => (typeof value === 'number' ? -value : undefined),
});

export const builtin = (name: string, help: string, ...forms: Form[]): WithForms<Builtin> => ({ name, help, forms });

/** Marks a built-in that gives a changed copy of its first argument. */
export const copying = (row: Builtin): Builtin => ({ ...row, copies: true });
