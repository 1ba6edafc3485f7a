import * as js from '../../emit/builders.ts';
import { failed } from '../../expression/apply.ts';
import { constantOf } from '../../expression/constant.ts';
import type { Operator, Type, Value } from '../../expression/dialect.ts';
import type { Expression, Operation } from '../../expression/tree.ts';
import type { Diagnostics } from '../../source/diagnostics.ts';
import { suggest } from '../../source/spelling.ts';
import { storyScope } from '../lower/scope.ts';
import { type Enum, enumType, type Symbols } from '../symbols.ts';
import type { Directive, Of } from '../tree.ts';

export function defineEnum({ name, cases }: Of<Directive, 'enum'>, diagnostics: Diagnostics): Enum {
  const values = new Map<string, string | number>();
  const used = new Set<unknown>();
  const hasValues = cases.some(({ value }) => value);
  let raw: Type | undefined;
  if (cases.length === 0)
    diagnostics.report(
      'bad-declaration',
      name,
      `The enum "${name.text}" has no cases.`,
      'Add one, such as <<case First>>.',
    );
  for (const [index, { name: caseName, value }] of cases.entries()) {
    const constant = value ? constantOf(value) : hasValues ? undefined : index;
    const report = (message: string, hint: string) =>
      diagnostics.report('bad-declaration', value ?? caseName, message, hint);
    if (values.has(caseName.text))
      diagnostics.report(
        'duplicate-name',
        caseName,
        `The case "${caseName.text}" already exists.`,
        'Rename or remove one.',
      );
    if (typeof constant !== 'string' && typeof constant !== 'number') {
      report(
        `The case "${caseName.text}" needs a number or a string as its value.`,
        'Give every case a constant value, or give none a value.',
      );
      values.set(caseName.text, index);
      continue;
    }
    raw ??= typeof constant;
    if (raw !== typeof constant) report('The values of an enum must all have one type.', `Make this a ${raw}.`);
    if (used.has(constant)) report('Another case has this value.', 'Give each case a value of its own.');
    used.add(constant);
    values.set(caseName.text, constant);
  }
  return { raw: raw ?? 'number', cases: values };
}

const partsOf = ({ operands }: Operation) => operands.map((operand) => String(constantOf(operand)));

/** The enums that a member may belong to: the one that it names, or else all that have such a case. */
export function enumsOf(member: Operation, { enums }: Symbols): Type[] {
  const [name, caseName = ''] = partsOf(member);
  return [...enums]
    .filter(([type, { cases }]) => (!name || type === enumType(name)) && cases.has(caseName))
    .map(([type]) => type);
}

/** `Food.Apple` or `.Apple`. Its operands are the two names as strings; the first may be empty. */
export const ENUM_MEMBER: Operator = {
  symbols: [],
  position: 'prefix',
  power: 100,
  help: 'A case of an enum: `Food.Apple`, or `.Apple` where the enum is clear.',
  lower(node, scope): Value {
    const { symbols, diagnostics } = storyScope(scope);
    const [name = '', caseName = ''] = partsOf(node);
    const candidates = enumsOf(node, symbols);
    const type =
      candidates.length === 1 ? candidates[0] : candidates.find((candidate) => candidate === symbols.members.get(node));
    if (type) return { js: js.literal(symbols.enums.get(type)?.cases.get(caseName)), type, node };
    if (candidates.length > 1) {
      diagnostics.report(
        'cannot-infer',
        node,
        `".${caseName}" could belong to ${candidates.join(' or ')}.`,
        'Write the name of the enum before the dot.',
      );
    } else {
      const all = [...symbols.enums].flatMap(([type, { cases }]) =>
        [...cases.keys()].map((known) => `${name && type.replace('enum ', '')}.${known}`),
      );
      const written = `${name}.${caseName}`;
      diagnostics.report(
        'unknown-type',
        node,
        `There is no enum case "${written}".`,
        suggest(written, all, 'Define it with <<enum>> and <<case>>.'),
      );
    }
    return failed(node);
  },
};

export const isEnumMember = (node: Expression): boolean => node.kind === 'operation' && node.operator === ENUM_MEMBER;
