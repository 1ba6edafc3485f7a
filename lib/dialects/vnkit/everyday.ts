// Built-ins whose names games were already using. A game's own function wins, even one that is only passed to `start`.
import * as js from '../../emit/builders.ts';
import { applyForms, article, calleeOf, describeParams, formsTaking } from '../../expression/apply.ts';
import type { Builtin, Form, Lowering, Type, Value } from '../../expression/dialect.ts';
import { form, site } from '../../expression/forms.ts';
import { lowerAll } from '../../expression/lower.ts';
import { copying } from '../../expression/rows.ts';
import type { Call } from '../../expression/tree.ts';
import { counted } from '../../source/words.ts';
import { RUN, type StoryScope, storyScope } from '../../story/lower/scope.ts';

const fits = ({ params }: Form, values: Value[]) =>
  values.every(({ type }, index) => params[index] === 'any' || [params[index], 'any', 'null'].includes(type));

/** Only a warning while the story has not been told of all the game's functions, since one of them may take the call. */
function reportMisfit(node: Call, forms: Form[], values: Value[], { symbols, diagnostics }: StoryScope): void {
  const candidates = formsTaking(values.length, forms);
  if (candidates.some((candidate) => fits(candidate, values))) return;
  const isCount = candidates.length === 0;
  const given = isCount ? counted(values.length, 'argument') : values.map(({ type }) => article(type)).join(' and ');
  diagnostics.report(
    isCount ? 'argument-count' : 'type-mismatch',
    calleeOf(node),
    `The built-in "${node.name}" cannot take ${given}.`,
    `It takes ${forms.map(describeParams).join(' or ')}. If the game has its own, list it in the "signatures" option.`,
    isCount && symbols.knowsAllFunctions ? 'error' : 'warning',
  );
}

/** `helper` is the runtime's function, and each of `shapes` a list of parameters. A last `any` may always be null. */
function everyday(name: string, helper: string, help: string, ...shapes: Type[][]): Builtin {
  const calling =
    (isDiscarded: boolean): Lowering =>
    (args, { scope, at }) => {
      const shape = shapes.find(({ length }) => length === args.length);
      let builtin = shape ? scope.runtime.use(helper) : js.literal(null);
      if (shape && storyScope(scope).options.nulls === 'error')
        builtin = scope.runtime.call(
          'refusingNull',
          builtin,
          js.literal(shape.length - Number(shape.at(-1) === 'any')),
        );
      return scope.runtime.call(
        isDiscarded ? 'runGameOr' : 'callGameOr',
        RUN(),
        builtin,
        js.literal(name),
        site(at),
        ...args,
      );
    };
  const forms = shapes.map((params) => form(params, 'any', calling(false)));
  return {
    name,
    help,
    forms,
    yields: true,
    lower(node, outer) {
      const scope = storyScope(outer);
      const values = lowerAll(node.args, scope);
      if (values.every(({ type }) => type !== 'error')) reportMisfit(node, forms, values, scope);
      return applyForms([form(['any...'], 'any', calling(node === scope.discarded))], values, node, scope);
    },
  };
}

export const EVERYDAY: Builtin[] = [
  everyday('abs', 'absolute', 'The number without its sign.', ['number']),
  everyday('clamp', 'clamped', 'The first number, kept between the second and the third.', [
    'number',
    'number',
    'number',
  ]),
  everyday('length', 'lengthOf', 'The number of items, code points or keys.', ['array'], ['string'], ['object']),
  everyday(
    'contains',
    'contains',
    'Whether an array has an equal item, a string has that text, or an object has that key.',
    ['array', 'any'],
    ['string', 'any'],
    ['object', 'any'],
  ),
  everyday('keys', 'keysOf', "An object's keys, or an array's indexes.", ['object'], ['array']),
  everyday(
    'values',
    'valuesOf',
    "An object's values, in the order of its keys; an array's items.",
    ['object'],
    ['array'],
  ),
  everyday(
    'join',
    'joinItems',
    'The items as text, with the string between them; by default `", "`.',
    ['array'],
    ['array', 'string'],
  ),
  everyday(
    'split',
    'splitText',
    'The parts between blanks, or between each occurrence of the second string. `""` gives code points.',
    ['string'],
    ['string', 'string'],
  ),
  copying(
    everyday(
      'slice',
      'sliceOf',
      'The items or code points from one index up to, but without, another. A negative index counts from the end.',
      ['array', 'number'],
      ['array', 'number', 'number'],
      ['string', 'number'],
      ['string', 'number', 'number'],
    ),
  ),
  everyday('sum', 'sumOf', 'The sum of the numbers; 0 for none.', ['array']),
  copying(
    everyday(
      'sort',
      'sorted',
      "A copy with numbers in rising order, or strings in the locale's. With a key, it sorts objects by that field.",
      ['array'],
      ['array', 'string'],
    ),
  ),
  copying(everyday('upper', 'upperCase', 'The string in capitals.', ['string'])),
  copying(everyday('lower', 'lowerCase', 'The string in small letters.', ['string'])),
  everyday('pick', 'pickItem', "One item, by the run's dice; null for an empty array.", ['array']),
];
