// What Yarn Spinner and Jenny agree on.
import { own } from '../context.ts';
import { fail, type Site } from '../errors.ts';
import { pluralRules } from '../plural.ts';
import type { Flow } from '../story/flow.ts';

export const inc = (value: number): number => Math.floor(value) + 1;
export const dec = (value: number): number => Math.ceil(value) - 1;

/** Holds a value from the game to the type that the story was checked with. */
export function checked(value: unknown, type: string, site: Site): unknown {
  const actual: string = value === null || value === undefined ? 'nothing' : typeof value;
  return actual === type
    ? value
    : fail(`Expected a ${type} from the game, but got ${actual === 'nothing' ? actual : `a ${actual}`}.`, site);
}

/**
 * `[select]`, `[plural]` and `[ordinal]`. A translated line names its own `locale`. Without a form for its value,
 * the tag is shown in its place and the line goes on, as in the engine.
 */
export function replacement(
  run: Flow,
  kind: string,
  value: unknown,
  forms: object,
  _site: Site,
  locale = run.locale,
): string {
  const shown = run.program.print(value);
  const type = kind === 'ordinal' ? kind : 'cardinal';
  const key = kind === 'select' ? shown.toLowerCase() : pluralRules(locale, type).select(Number(value));
  const form = own(forms, key) ?? own(forms, 'other');
  if (form === undefined) {
    const properties = Object.entries(forms).map(([name, text]) => ` ${name}="${text}"`);
    return `[${kind} value=${shown}${properties.join('')}/]`;
  }
  return `${form}`.replace(/\\?%/g, (mark) => (mark === '%' ? shown : '%'));
}
