import type { GeneratorDefinition } from '../../../runtime/story/definition.ts';
import { isRecord } from '../../../runtime/story/values.ts';
import { constantOf } from '../../expression/constant.ts';
import type { Expression } from '../../expression/tree.ts';
import { type Diagnostics, type Hint, Refusal } from '../../source/diagnostics.ts';
import { refuseTooManyDice } from '../../source/limits.ts';
import { suggest } from '../../source/spelling.ts';

const SETTINGS = {
  dice: ['count', 'sides', 'modifier'],
  shuffle: ['min', 'max'],
  strings: ['values', 'mode'],
  numbers: ['values', 'mode'],
};
const TYPES = ['dice', 'shuffle', 'strings', 'numbers'] as const;
const MODES = ['random', 'sequential', 'shuffle'] as const;

/** Checks the settings of a `<<generator>>`, and fills in those left out. */
export function defineGenerator(node: Expression, diagnostics: Diagnostics): GeneratorDefinition | undefined {
  const refuse = (message: string, hint: Hint) => new Refusal('bad-declaration', node, message, hint);
  return diagnostics.recover((): GeneratorDefinition => {
    const settings = constantOf(node);
    if (!isRecord(settings))
      throw refuse('A generator takes an object of fixed values.', 'Write it like { type "dice", count 2, sides 6 }.');
    const oneOf = <T extends string>(name: string, allowed: readonly T[], usual?: T): T => {
      const value = allowed.find((candidate) => candidate === (settings[name] ?? usual));
      if (value) return value;
      throw refuse(
        `This generator's "${name}" is missing or unknown.`,
        suggest(String(settings[name]), allowed, `Use one of: ${allowed.join(', ')}.`),
      );
    };
    const whole = (name: string, least: number, usual?: number): number => {
      const value = settings[name] ?? usual;
      if (typeof value === 'number' && Number.isSafeInteger(value) && value >= least) return value;
      throw refuse(
        `This generator's "${name}" must be a whole number${least > -Infinity ? `, ${least} or more` : ''}.`,
        `Write it like "${name} 6".`,
      );
    };

    const type = oneOf('type', TYPES);
    const unknown = Object.keys(settings).find((name) => name !== 'type' && !SETTINGS[type].includes(name));
    if (unknown)
      throw refuse(
        `A "${type}" generator has no setting "${unknown}".`,
        suggest(unknown, SETTINGS[type], `It has: ${SETTINGS[type].join(', ')}.`),
      );
    if (type === 'dice') {
      const count = whole('count', 0, 1);
      refuseTooManyDice(count, node);
      return { type, count, sides: whole('sides', 1), modifier: whole('modifier', -Infinity, 0) };
    }
    if (type === 'shuffle') {
      const min = whole('min', -Infinity);
      return { type, min, max: whole('max', min) };
    }
    const { values } = settings;
    if (!Array.isArray(values) || values.length === 0 || values.some((value) => `${typeof value}s` !== type)) {
      throw refuse(
        `This generator's "values" must be an array of one or more ${type}.`,
        `Write it like values ${type === 'strings' ? '["a", "b"]' : '[1, 2]'}.`,
      );
    }
    return { type, mode: oneOf('mode', MODES, 'random'), values };
  });
}
